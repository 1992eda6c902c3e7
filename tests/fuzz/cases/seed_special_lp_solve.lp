max: x;
c: x + y >= -1e30;
c: <= 4;
x <= 3;
sec x;
sos
s: x:1, y <= 2:1;
