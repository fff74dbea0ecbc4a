within Lever;
model Lever "The links and joints of the robot"
  final parameter Integer numLinks = 2 "Number of links";
  final parameter Integer numLeafLinks = 1 "Number of links that carry no joint";
  final parameter Integer numJoints = 1 "Number of joints";
  final parameter Integer numRotationalJoints = 1 "Number of joints that have a rotational flange";
  final parameter Integer numTranslationalJoints = 0 "Number of joints that have a translational flange";
  extends Components.Icons.Robot;
  parameter Boolean enableCollision = true "Whether to draw the collision shapes";
  Modelica.Mechanics.MultiBody.Interfaces.Frame_a frame_a "Frame of the root link"
    annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}}), iconTransformation(extent = {{-110, -10}, {-90, 10}})));
  Modelica.Mechanics.MultiBody.Interfaces.Frame_b frame_b[numLeafLinks] "Frame of each leaf link, in file order"
    annotation (Placement(transformation(extent = {{90, -10}, {110, 10}}), iconTransformation(extent = {{90, -10}, {110, 10}})));
  Modelica.Mechanics.Rotational.Interfaces.Flange_a rotational_flange_a[numRotationalJoints] "Axis of each joint that turns, in file order"
    annotation (Placement(transformation(extent = {{-50, 90}, {-30, 110}}), iconTransformation(extent = {{-50, 90}, {-30, 110}})));
  Modelica.Mechanics.Rotational.Interfaces.Flange_b rotational_flange_b[numRotationalJoints] "Housing of each such joint"
    annotation (Placement(transformation(extent = {{-100, 90}, {-80, 110}}), iconTransformation(extent = {{-100, 90}, {-80, 110}})));
  Modelica.Mechanics.Translational.Interfaces.Flange_a translational_flange_a[numTranslationalJoints] "Axis of each joint that slides, in file order"
    annotation (Placement(transformation(extent = {{80, 90}, {100, 110}}), iconTransformation(extent = {{80, 90}, {100, 110}})));
  Modelica.Mechanics.Translational.Interfaces.Flange_b translational_flange_b[numTranslationalJoints] "Housing of each such joint"
    annotation (Placement(transformation(extent = {{30, 90}, {50, 110}}), iconTransformation(extent = {{30, 90}, {50, 110}})));
  parameter LeverParams robotParams "Values from the URDF file"
    annotation (Placement(transformation(extent = {{-90, 60}, {-70, 80}})));
  Components.Mimics jointMimics(rotational = robotParams.rotational, translational = robotParams.translational) if robotParams.hasMimic
    annotation (Placement(transformation(extent = {{-10, 60}, {10, 80}})));
  Links.Base base(enableCollision = enableCollision)
    annotation (Placement(transformation(extent = {{-60, 14}, {-40, 34}})));
  Links.Beam beam(enableCollision = enableCollision)
    annotation (Placement(transformation(extent = {{10, 14}, {30, 34}})));
  Joints.Hinge hinge
    annotation (Placement(transformation(extent = {{-35, -10}, {-15, 10}})));
equation
  connect(frame_a, base.frame_a)
    annotation (Line(points = {{-60, 24}, {-70, 24}, {-70, 0}, {-100, 0}}, color = {95, 95, 95}, thickness = 0.5));
  connect(base.frame_a, hinge.frame_a)
    annotation (Line(points = {{-60, 24}, {-70, 24}, {-70, 0}, {-35, 0}}, color = {95, 95, 95}, thickness = 0.5));
  connect(beam.frame_a, hinge.frame_b)
    annotation (Line(points = {{10, 24}, {0, 24}, {0, 0}, {-15, 0}}, color = {95, 95, 95}, thickness = 0.5));
  connect(beam.frame_a, frame_b[1])
    annotation (Line(points = {{10, 24}, {0, 24}, {0, 0}, {80, 0}, {80, 0}, {100, 0}}, color = {95, 95, 95}, thickness = 0.5));
  // The remaining connections have no lines, which would hide the tree.
  connect(hinge.flange_a, rotational_flange_a[1]);
  connect(hinge.flange_b, rotational_flange_b[1]);
  connect(jointMimics.rotational_flange, rotational_flange_a)
    annotation (Line(points = {{-10, 70}, {-40, 70}, {-40, 100}}));
  connect(jointMimics.translational_flange, translational_flange_a)
    annotation (Line(points = {{10, 70}, {90, 70}, {90, 100}}));
  annotation (preferredView = "diagram", Diagram(coordinateSystem(extent = {{-100, -100}, {100, 100}})));
end Lever;
