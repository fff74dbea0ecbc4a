within Lever;
model LeverRun "The stationary robot in its world, with a position drive on each joint"
  extends Modelica.Icons.Example;
  final parameter Integer numLinks = 2 "Number of links";
  final parameter Integer numLeafLinks = 1 "Number of links that carry no joint";
  final parameter Integer numJoints = 1 "Number of joints";
  final parameter Integer numRotationalJoints = 1 "Number of joints that have a rotational flange";
  final parameter Integer numTranslationalJoints = 0 "Number of joints that have a translational flange";
  parameter Boolean enableCollision = true "Whether to draw the collision shapes";
  inner Modelica.Mechanics.MultiBody.World world(
    g = 9.80665,
    n = {0, 0, -1},
    label2 = "z",
    enableAnimation = true,
    animateWorld = false,
    animateGravity = false)
    annotation (Placement(transformation(extent = {{-90, -50}, {-70, -30}})));
  Modelica.Mechanics.MultiBody.Visualizers.FixedShape plane(
    r_shape = {-10, 0, -0.005},
    length = 20,
    width = 20,
    height = 0.01,
    color = {200, 200, 200})
    annotation (Placement(transformation(extent = {{-40, -90}, {-20, -70}})));
  Lever lever(enableCollision = enableCollision)
    annotation (Placement(transformation(extent = {{0, -60}, {40, -20}})));
  Modelica.Blocks.Interfaces.RealInput rotationalPositionInput[numRotationalJoints](each unit = "rad")
    "Target of each joint that turns, in file order; that of a mimic joint is ignored"
    annotation (Placement(transformation(extent = {{-120, 10}, {-100, 30}})));
  Components.RotationalDrive rotationalPosition[numRotationalJoints](drive = lever.robotParams.rotational)
    annotation (Placement(transformation(extent = {{-40, 10}, {-20, 30}})));
  Modelica.Blocks.Interfaces.RealInput translationalPositionInput[numTranslationalJoints](each unit = "m")
    "Target of each joint that slides, in file order; that of a mimic joint is ignored"
    annotation (Placement(transformation(extent = {{-120, 60}, {-100, 80}})));
  Components.TranslationalDrive translationalPosition[numTranslationalJoints](drive = lever.robotParams.translational)
    annotation (Placement(transformation(extent = {{-40, 60}, {-20, 80}})));
equation
  connect(world.frame_b, plane.frame_a)
    annotation (Line(points = {{-70, -40}, {-55, -40}, {-55, -80}, {-40, -80}}, color = {95, 95, 95}, thickness = 0.5));
  connect(world.frame_b, lever.frame_a)
    annotation (Line(points = {{-70, -40}, {0, -40}}, color = {95, 95, 95}, thickness = 0.5));
  connect(rotationalPositionInput, rotationalPosition.phi_ref)
    annotation (Line(points = {{-110, 20}, {-41, 20}}, color = {0, 0, 127}));
  connect(rotationalPosition.flange, lever.rotational_flange_a)
    annotation (Line(points = {{-20, 20}, {12, 20}, {12, -20}}));
  connect(rotationalPosition.support, lever.rotational_flange_b)
    annotation (Line(points = {{-30, 10}, {-30, 2}, {2, 2}, {2, -20}}));
  connect(translationalPositionInput, translationalPosition.s_ref)
    annotation (Line(points = {{-110, 70}, {-41, 70}}, color = {0, 0, 127}));
  connect(translationalPosition.flange, lever.translational_flange_a)
    annotation (Line(points = {{-20, 70}, {38, 70}, {38, -20}}));
  connect(translationalPosition.support, lever.translational_flange_b)
    annotation (Line(points = {{-30, 60}, {-30, 52}, {28, 52}, {28, -20}}));
end LeverRun;
