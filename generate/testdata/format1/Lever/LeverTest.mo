within Lever;
model LeverTest "Every joint makes the test motion"
  extends Modelica.Icons.Example;
  parameter Boolean enableCollision = true "Whether to draw the collision shapes";
  LeverRun leverRun(enableCollision = enableCollision)
    annotation (Placement(transformation(extent = {{0, -50}, {100, 50}})));
  Components.TestMotion rotationalPTP(
    q_begin = leverRun.lever.robotParams.rotational.start,
    q_end = leverRun.lever.robotParams.rotational.goal)
    annotation (Placement(transformation(extent = {{-70, -10}, {-50, 10}})));
equation
  connect(rotationalPTP.q, leverRun.rotationalPositionInput)
    annotation (Line(points = {{-49, 0}, {-25, 0}, {-25, 10}, {-5, 10}}, color = {0, 0, 127}));
  annotation (
    experiment(StopTime = 25.0, Interval = 0.025, Tolerance = 1e-07),
    __OpenModelica_commandLineOptions = "--maxSizeLinearTearing=100000");
end LeverTest;
