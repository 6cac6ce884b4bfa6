package dev.conifer.grouping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Guests at tables, with a score and an enumeration of its own. It stands in for a host. */
final class Party implements Director<Party> {
    static final class Guest {
        int size = 1;
        int table;
        int favourite;
        int liking;
        boolean pinned;
        List<Integer> range;
    }

    record Pair(Guest first, Guest second, Points impact) {}

    final List<Guest> guests = new ArrayList<>();
    final List<Pair> pairs = new ArrayList<>();
    final List<Integer> tables;
    final int[] seats;
    /** Negative for no balance. */
    int tolerance = -1;

    Points breach = new Points(-1, 0);

    Party(int count, int... seats) {
        this.seats = seats;
        tables = IntStream.range(0, seats.length).boxed().toList();
        for (int i = 0; i < count; i++) {
            guests.add(new Guest());
            guests.get(i).range = tables;
        }
    }

    static Party random(Random random) {
        Party party = new Party(random.nextInt(3, 8), new int[random.nextInt(2, 5)]);
        int largest = random.nextBoolean() ? 1 : 3;
        for (Guest guest : party.guests) {
            guest.size = random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(largest);
            guest.table = random.nextInt(party.seats.length);
            guest.favourite = random.nextInt(party.seats.length);
            guest.liking = random.nextInt(4) == 0 ? random.nextInt(-5, 6) : 0;
            guest.pinned = random.nextInt(8) == 0;
            if (random.nextInt(5) == 0) {
                guest.range = party.tables.stream()
                        .filter(table -> table == guest.table || random.nextBoolean())
                        .toList();
            }
            party.seats[random.nextInt(party.seats.length)] += guest.size + (random.nextInt(4) == 0 ? 1 : 0);
        }
        if (random.nextInt(3) == 0) {
            party.tolerance = random.nextInt(2);
            Arrays.setAll(party.seats, table -> party.seats[table] + 3);
        }
        party.breach =
                List.of(new Points(-1, 0), new Points(-9, 0), new Points(0, -4)).get(random.nextInt(3));
        for (int k = 0; k < 3 * party.guests.size(); k++) {
            party.pair(
                    random.nextInt(party.guests.size()),
                    random.nextInt(party.guests.size()),
                    random.nextInt(12) == 0 ? new Points(-2, 0) : new Points(0, random.nextInt(-7, 10)));
        }
        return party;
    }

    void pair(int first, int second, Points impact) {
        pairs.add(new Pair(guests.get(first), guests.get(second), impact));
    }

    /** Gives every two guests at one table a soft impact. */
    Party withAllPairs(int impact) {
        for (int i = 0; i < guests.size(); i++) {
            for (int j = 0; j < i; j++) {
                pair(i, j, new Points(0, impact));
            }
        }
        return this;
    }

    Description<Party, Guest, Integer, Points> description() {
        Description<Party, Guest, Integer, Points> seating = Description.of(
                        (Party party) -> party.guests, party -> party.tables, Points.ZERO, Points::levels)
                .withVariable("table", guest -> guest.table, (guest, table) -> guest.table = table)
                .withPairsTogether(party -> party.pairs, Pair::first, Pair::second, Pair::impact)
                .withPreferences(Party::preference)
                .withPinned(guest -> guest.pinned)
                .withValueRange((guest, table) -> guest.range.contains(table))
                .withCapacities(guest -> guest.size, table -> seats[table], breach);
        return tolerance < 0 ? seating : seating.withBalance(guest -> guest.size, tolerance, breach);
    }

    private static Points preference(Guest guest, int table) {
        return new Points(0, table == guest.favourite ? guest.liking : 0);
    }

    boolean fits() {
        int[] loads = new int[seats.length];
        guests.forEach(guest -> loads[guest.table] += guest.size);
        double mean = Arrays.stream(loads).average().orElseThrow();
        return tables.stream()
                .allMatch(t -> loads[t] <= seats[t] && (tolerance < 0 || Math.abs(loads[t] - mean) < tolerance + 1));
    }

    Points score() {
        Points score = fits() ? Points.ZERO : breach;
        for (Guest guest : guests) {
            score = score.plus(preference(guest, guest.table));
        }
        for (Pair pair : pairs) {
            score = pair.first.table == pair.second.table ? score.plus(pair.impact) : score;
        }
        return score;
    }

    /** Visits every assignment of the guests from the given one on. */
    void enumerate(int from, Runnable visit) {
        if (from == guests.size()) {
            visit.run();
            return;
        }
        Guest guest = guests.get(from);
        for (int table : guest.pinned ? List.of(guest.table) : guest.range) {
            guest.table = table;
            enumerate(from + 1, visit);
        }
    }

    @Override
    public Party workingSolution() {
        return this;
    }

    @Override
    public boolean isMovable(Object entity) {
        return true;
    }

    @Override
    public Iterator<?> range(Object entity, String variable) {
        return tables.iterator();
    }

    @Override
    public void change(Object entity, String variable, Runnable change) {
        change.run();
    }

    @Override
    public void finish() {}
}
