* qcgen: DKS by qubo, k = 3
* Graph of 6 vertices and 5 edges
* The objective is the total weight, times 1e2
* The objective is negated: minimise
NAME club_qubo_k3_weighted FREE
ROWS
 N obj
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 obj -1955
 x_2 obj -1955
 x_3 obj -1955
 x_4 obj -1955
 x_5 obj -1955
 x_6 obj -1955
 MARKER 'MARKER' 'INTEND'
RHS
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
QUADOBJ
 x_1 x_2 632
 x_1 x_3 582
 x_1 x_4 782
 x_1 x_5 782
 x_1 x_6 782
 x_2 x_3 757
 x_2 x_4 782
 x_2 x_5 782
 x_2 x_6 782
 x_3 x_4 392
 x_3 x_5 782
 x_3 x_6 782
 x_4 x_5 782
 x_4 x_6 782
 x_5 x_6 382
ENDATA
