* qcgen: MQC by f1, gamma = 2/3, sizes 1..6
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_f1_gamma2over3 FREE
ROWS
 N obj
 L density
 L first_1_2
 L first_1_3
 L first_1_4
 L first_1_5
 L first_1_6
 L first_2_3
 L first_2_4
 L first_2_5
 L first_2_6
 L first_3_4
 L first_3_5
 L first_3_6
 L first_4_5
 L first_4_6
 L first_5_6
 L second_1_2
 L second_1_3
 L second_1_4
 L second_1_5
 L second_1_6
 L second_2_3
 L second_2_4
 L second_2_5
 L second_2_6
 L second_3_4
 L second_3_5
 L second_3_6
 L second_4_5
 L second_4_6
 L second_5_6
 G both_1_2
 G both_1_3
 G both_1_4
 G both_1_5
 G both_1_6
 G both_2_3
 G both_2_4
 G both_2_5
 G both_2_6
 G both_3_4
 G both_3_5
 G both_3_6
 G both_4_5
 G both_4_6
 G both_5_6
 G size_at_least
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 obj -1 first_1_2 -1
 x_1 first_1_3 -1 first_1_4 -1
 x_1 first_1_5 -1 first_1_6 -1
 x_1 both_1_2 -1 both_1_3 -1
 x_1 both_1_4 -1 both_1_5 -1
 x_1 both_1_6 -1 size_at_least 1
 x_2 obj -1 first_2_3 -1
 x_2 first_2_4 -1 first_2_5 -1
 x_2 first_2_6 -1 second_1_2 -1
 x_2 both_1_2 -1 both_2_3 -1
 x_2 both_2_4 -1 both_2_5 -1
 x_2 both_2_6 -1 size_at_least 1
 x_3 obj -1 first_3_4 -1
 x_3 first_3_5 -1 first_3_6 -1
 x_3 second_1_3 -1 second_2_3 -1
 x_3 both_1_3 -1 both_2_3 -1
 x_3 both_3_4 -1 both_3_5 -1
 x_3 both_3_6 -1 size_at_least 1
 x_4 obj -1 first_4_5 -1
 x_4 first_4_6 -1 second_1_4 -1
 x_4 second_2_4 -1 second_3_4 -1
 x_4 both_1_4 -1 both_2_4 -1
 x_4 both_3_4 -1 both_4_5 -1
 x_4 both_4_6 -1 size_at_least 1
 x_5 obj -1 first_5_6 -1
 x_5 second_1_5 -1 second_2_5 -1
 x_5 second_3_5 -1 second_4_5 -1
 x_5 both_1_5 -1 both_2_5 -1
 x_5 both_3_5 -1 both_4_5 -1
 x_5 both_5_6 -1 size_at_least 1
 x_6 obj -1 second_1_6 -1
 x_6 second_2_6 -1 second_3_6 -1
 x_6 second_4_6 -1 second_5_6 -1
 x_6 both_1_6 -1 both_2_6 -1
 x_6 both_3_6 -1 both_4_6 -1
 x_6 both_5_6 -1 size_at_least 1
 MARKER 'MARKER' 'INTEND'
 w_1_2 density -0.3333333333333333 first_1_2 1
 w_1_2 second_1_2 1 both_1_2 1
 w_1_3 density -0.3333333333333333 first_1_3 1
 w_1_3 second_1_3 1 both_1_3 1
 w_1_4 density 0.6666666666666666 first_1_4 1
 w_1_4 second_1_4 1 both_1_4 1
 w_1_5 density 0.6666666666666666 first_1_5 1
 w_1_5 second_1_5 1 both_1_5 1
 w_1_6 density 0.6666666666666666 first_1_6 1
 w_1_6 second_1_6 1 both_1_6 1
 w_2_3 density -0.3333333333333333 first_2_3 1
 w_2_3 second_2_3 1 both_2_3 1
 w_2_4 density 0.6666666666666666 first_2_4 1
 w_2_4 second_2_4 1 both_2_4 1
 w_2_5 density 0.6666666666666666 first_2_5 1
 w_2_5 second_2_5 1 both_2_5 1
 w_2_6 density 0.6666666666666666 first_2_6 1
 w_2_6 second_2_6 1 both_2_6 1
 w_3_4 density -0.3333333333333333 first_3_4 1
 w_3_4 second_3_4 1 both_3_4 1
 w_3_5 density 0.6666666666666666 first_3_5 1
 w_3_5 second_3_5 1 both_3_5 1
 w_3_6 density 0.6666666666666666 first_3_6 1
 w_3_6 second_3_6 1 both_3_6 1
 w_4_5 density 0.6666666666666666 first_4_5 1
 w_4_5 second_4_5 1 both_4_5 1
 w_4_6 density 0.6666666666666666 first_4_6 1
 w_4_6 second_4_6 1 both_4_6 1
 w_5_6 density -0.3333333333333333 first_5_6 1
 w_5_6 second_5_6 1 both_5_6 1
RHS
 RHS both_1_2 -1
 RHS both_1_3 -1
 RHS both_1_4 -1
 RHS both_1_5 -1
 RHS both_1_6 -1
 RHS both_2_3 -1
 RHS both_2_4 -1
 RHS both_2_5 -1
 RHS both_2_6 -1
 RHS both_3_4 -1
 RHS both_3_5 -1
 RHS both_3_6 -1
 RHS both_4_5 -1
 RHS both_4_6 -1
 RHS both_5_6 -1
 RHS size_at_least 1
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
ENDATA
