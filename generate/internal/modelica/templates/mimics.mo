  connect(jointMimics.rotational_flange, rotational_flange_a) {{line -10 70 -40 70 -40 100}};
  connect(jointMimics.translational_flange, translational_flange_a) {{line 10 70 90 70 90 100}};
