* qcgen: DKS by quadratic, k = 3
* Graph of 6 vertices and 5 edges
* The objective is the total weight, times 1e2
* The objective is negated: minimise
NAME club_quadratic_k3_weighted FREE
ROWS
 N obj
 E size
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 obj 0 size 1
 x_2 size 1
 x_3 size 1
 x_4 size 1
 x_5 size 1
 x_6 size 1
 MARKER 'MARKER' 'INTEND'
RHS
 RHS size 3
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
QUADOBJ
 x_1 x_2 -150
 x_1 x_3 -200
 x_2 x_3 -25
 x_3 x_4 -390
 x_5 x_6 -400
ENDATA
