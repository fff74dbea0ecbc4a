package Icons "Icons"
  extends Modelica.Icons.IconsPackage;

  partial model Named "The component's name above it"
    annotation (Icon(graphics = {Text(extent = {{xy -170 110 170 150}}, textString = "%name", textColor = {0, 0, 255})}));
  end Named;

  partial model Box "A plain box"
    extends Named;
    annotation (Icon(graphics = {Rectangle(extent = {{xy -100 -100 100 100}}, radius = 20, lineColor = {64, 64, 64}, {{fill 248 248 248}})}));
  end Box;

  partial model Link "A link with its centre of mass"
    extends Named;
    annotation (Icon(graphics = {
      Rectangle(extent = {{xy -100 -45 100 45}}, radius = 45, {{fill 120 170 220}}),
      Ellipse(extent = {{xy -25 -25 25 25}}, {{fill 255 255 255}}),
      Ellipse(extent = {{xy -25 -25 25 25}}, startAngle = 0, endAngle = 90, {{fill 0 0 0}}),
      Ellipse(extent = {{xy -25 -25 25 25}}, startAngle = 180, endAngle = 270, {{fill 0 0 0}})}));
  end Link;

  partial model Fixed "A rigid bar"
    annotation (Icon(graphics = {
      Rectangle(extent = {{xy -100 -10 100 10}}, {{fill 128 128 128}}),
      Text(extent = {{xy -170 -120 170 -80}}, textString = "%name", textColor = {0, 0, 255})}));
  end Fixed;

  partial model Revolute "A hinge"
    extends Fixed;
    annotation (Icon(graphics = {
      Line(points = {{xy 0 0 0 100}}),
      Ellipse(extent = {{xy -55 -55 55 55}}, {{fill 240 160 60}}),
      Ellipse(extent = {{xy -14 -14 14 14}}, {{fill 64 64 64}})}));
  end Revolute;

  partial model Prismatic "A rod in a sleeve"
    extends Fixed;
    annotation (Icon(graphics = {
      Line(points = {{xy 0 0 0 100}}),
      Rectangle(extent = {{xy -70 -40 20 40}}, {{fill 240 160 60}}),
      Rectangle(extent = {{xy -20 -22 75 22}}, {{fill 220 220 220}})}));
  end Prismatic;

  partial model Planar "A puck on a plane"
    extends Fixed;
    annotation (Icon(graphics = {
      Polygon(points = {{xy -85 -40 45 -40 85 40 -45 40}}, {{fill 220 220 220}}),
      Ellipse(extent = {{xy -35 -18 35 18}}, {{fill 240 160 60}})}));
  end Planar;

  partial model Spherical "A ball in a socket"
    extends Fixed;
    annotation (Icon(graphics = {
      Ellipse(extent = {{xy -60 -60 60 60}}, startAngle = 70, endAngle = 290, {{fill 128 128 128}}),
      Ellipse(extent = {{xy -42 -42 42 42}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.Sphere)}));
  end Spherical;

  partial model Floating "A body that nothing holds"
    extends Named;
    annotation (Icon(graphics = {
      Line(points = {{xy -100 0 100 0}}, pattern = LinePattern.Dot),
      Line(points = {{xy 0 -80 0 80}}, arrow = {Arrow.Filled, Arrow.Filled}),
      Line(points = {{xy -60 -50 60 50}}, arrow = {Arrow.Filled, Arrow.Filled}),
      Ellipse(extent = {{xy -28 -28 28 28}}, {{fill 240 160 60}})}));
  end Floating;

  partial model Robot "An arm"
    extends Box;
    annotation (Icon(graphics = {
      Line(points = {{xy -45 -65 -30 15 35 45 65 10}}, color = {120, 170, 220}, thickness = 2),
      Rectangle(extent = {{xy -75 -80 -15 -60}}, {{fill 128 128 128}}),
      Ellipse(extent = {{xy -44 1 -16 29}}, {{fill 240 160 60}}),
      Ellipse(extent = {{xy 23 33 47 57}}, {{fill 240 160 60}})}));
  end Robot;
end Icons;
