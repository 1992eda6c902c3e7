Optimal - objective value 1.00
 0 c 1 0
 0 x 1 0
** 1 y 0 0
