* qcgen: MQC by f2, gamma = 2/3, sizes 1..6
* Graph of 6 vertices and 5 edges
* The objective is negated: minimise
NAME club_f2_gamma2over3 FREE
ROWS
 N obj
 G density
 G off_below_1
 G off_below_2
 G off_below_3
 G off_below_4
 G off_below_5
 G off_below_6
 L off_above_1
 L off_above_2
 L off_above_3
 L off_above_4
 L off_above_5
 L off_above_6
 G on_below_1
 G on_below_2
 G on_below_3
 G on_below_4
 G on_below_5
 G on_below_6
 L on_above_1
 L on_above_2
 L on_above_3
 L on_above_4
 L on_above_5
 L on_above_6
 G size_at_least
COLUMNS
 MARKER 'MARKER' 'INTORG'
 x_1 obj -1 off_below_1 2
 x_1 off_above_1 -0.6666666666666666 on_below_1 -0.6666666666666666
 x_1 on_below_2 -0.33333333333333337 on_below_3 -0.33333333333333337
 x_1 on_below_4 0.6666666666666666 on_below_5 0.6666666666666666
 x_1 on_below_6 0.6666666666666666 on_above_1 2
 x_1 on_above_2 -0.33333333333333337 on_above_3 -0.33333333333333337
 x_1 on_above_4 0.6666666666666666 on_above_5 0.6666666666666666
 x_1 on_above_6 0.6666666666666666 size_at_least 1
 x_2 obj -1 off_below_2 2
 x_2 off_above_2 -0.6666666666666666 on_below_1 -0.33333333333333337
 x_2 on_below_2 -0.6666666666666666 on_below_3 -0.33333333333333337
 x_2 on_below_4 0.6666666666666666 on_below_5 0.6666666666666666
 x_2 on_below_6 0.6666666666666666 on_above_1 -0.33333333333333337
 x_2 on_above_2 2 on_above_3 -0.33333333333333337
 x_2 on_above_4 0.6666666666666666 on_above_5 0.6666666666666666
 x_2 on_above_6 0.6666666666666666 size_at_least 1
 x_3 obj -1 off_below_3 1.3333333333333333
 x_3 off_above_3 -1 on_below_1 -0.33333333333333337
 x_3 on_below_2 -0.33333333333333337 on_below_3 -0.9999999999999999
 x_3 on_below_4 -0.33333333333333337 on_below_5 0.6666666666666666
 x_3 on_below_6 0.6666666666666666 on_above_1 -0.33333333333333337
 x_3 on_above_2 -0.33333333333333337 on_above_3 1.3333333333333333
 x_3 on_above_4 -0.33333333333333337 on_above_5 0.6666666666666666
 x_3 on_above_6 0.6666666666666666 size_at_least 1
 x_4 obj -1 off_below_4 2.6666666666666665
 x_4 off_above_4 -0.3333333333333333 on_below_1 0.6666666666666666
 x_4 on_below_2 0.6666666666666666 on_below_3 -0.33333333333333337
 x_4 on_below_4 -0.33333333333333337 on_below_5 0.6666666666666666
 x_4 on_below_6 0.6666666666666666 on_above_1 0.6666666666666666
 x_4 on_above_2 0.6666666666666666 on_above_3 -0.33333333333333337
 x_4 on_above_4 2.6666666666666665 on_above_5 0.6666666666666666
 x_4 on_above_6 0.6666666666666666 size_at_least 1
 x_5 obj -1 off_below_5 2.6666666666666665
 x_5 off_above_5 -0.3333333333333333 on_below_1 0.6666666666666666
 x_5 on_below_2 0.6666666666666666 on_below_3 0.6666666666666666
 x_5 on_below_4 0.6666666666666666 on_below_5 -0.33333333333333337
 x_5 on_below_6 -0.33333333333333337 on_above_1 0.6666666666666666
 x_5 on_above_2 0.6666666666666666 on_above_3 0.6666666666666666
 x_5 on_above_4 0.6666666666666666 on_above_5 2.6666666666666665
 x_5 on_above_6 -0.33333333333333337 size_at_least 1
 x_6 obj -1 off_below_6 2.6666666666666665
 x_6 off_above_6 -0.3333333333333333 on_below_1 0.6666666666666666
 x_6 on_below_2 0.6666666666666666 on_below_3 0.6666666666666666
 x_6 on_below_4 0.6666666666666666 on_below_5 -0.33333333333333337
 x_6 on_below_6 -0.33333333333333337 on_above_1 0.6666666666666666
 x_6 on_above_2 0.6666666666666666 on_above_3 0.6666666666666666
 x_6 on_above_4 0.6666666666666666 on_above_5 -0.33333333333333337
 x_6 on_above_6 2.6666666666666665 size_at_least 1
 MARKER 'MARKER' 'INTEND'
 y_1 density 1 off_below_1 1
 y_1 off_above_1 1 on_below_1 1
 y_1 on_above_1 1
 y_2 density 1 off_below_2 1
 y_2 off_above_2 1 on_below_2 1
 y_2 on_above_2 1
 y_3 density 1 off_below_3 1
 y_3 off_above_3 1 on_below_3 1
 y_3 on_above_3 1
 y_4 density 1 off_below_4 1
 y_4 off_above_4 1 on_below_4 1
 y_4 on_above_4 1
 y_5 density 1 off_below_5 1
 y_5 off_above_5 1 on_below_5 1
 y_5 on_above_5 1
 y_6 density 1 off_below_6 1
 y_6 off_above_6 1 on_below_6 1
 y_6 on_above_6 1
RHS
 RHS on_below_1 -0.6666666666666666
 RHS on_below_2 -0.6666666666666666
 RHS on_below_3 -1
 RHS on_below_4 -0.3333333333333333
 RHS on_below_5 -0.3333333333333333
 RHS on_below_6 -0.3333333333333333
 RHS on_above_1 2
 RHS on_above_2 2
 RHS on_above_3 1.3333333333333333
 RHS on_above_4 2.6666666666666665
 RHS on_above_5 2.6666666666666665
 RHS on_above_6 2.6666666666666665
 RHS size_at_least 1
BOUNDS
 UP BND x_1 1
 UP BND x_2 1
 UP BND x_3 1
 UP BND x_4 1
 UP BND x_5 1
 UP BND x_6 1
 FR BND y_1
 FR BND y_2
 FR BND y_3
 FR BND y_4
 FR BND y_5
 FR BND y_6
ENDATA
