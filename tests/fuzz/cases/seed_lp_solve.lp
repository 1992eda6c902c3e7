/* lp_solve */
max: 3x + 2y;
c: x + y <= 4;
c: >= 1;
2 x >= 1;
int x, y;
