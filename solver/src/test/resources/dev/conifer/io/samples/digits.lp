\ File written by HiGHS .lp file handler
max
 obj: +1 0 +2 1 -1 22 +5
st
 1lo: +1 0 +1 1 +1 7 >= +1
 1up: +1 0 +1 1 +1 7 <= +4
 2: +2.5 0 +1 3a >= +1
 3: +1 1 -1 22 = +0
bounds
 0 <= 3
 1 <= 9
 22 free
 7 = 1
bin
gen
 1
semi
end
