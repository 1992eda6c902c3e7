Model status
Optimal

# Primal solution values
Feasible
Objective 1.0e0
# Columns 2
x 1
y 0
# Rows 1
c 1
