within Lever;
package Components "The parts that the robot is built from"
  extends Modelica.Icons.UtilitiesPackage;
  import Modelica.Units.SI;
  import Modelica.Mechanics.MultiBody;
  import Modelica.Mechanics.MultiBody.Frames;

  type GeometryType = enumeration(box, cylinder, sphere, capsule, mesh) "Form of a shape";
  type JointType = enumeration(fixedJoint, revolute, continuous, prismatic, planar, spherical, floating) "Type of a joint";

  package Records "What the URDF file says, and what follows from it"
    extends Modelica.Icons.RecordsPackage;

    record Origin "Pose of a frame in its parent"
      extends Modelica.Icons.Record;
      parameter SI.Position xyz[3] = {0, 0, 0} "Position";
      parameter SI.Angle rpy[3] = {0, 0, 0} "Roll, pitch and yaw about the parent's x, y and z";
    end Origin;

    record Inertia "Inertia tensor about the centre of mass"
      extends Modelica.Icons.Record;
      parameter SI.Inertia ixx = 0 "Entry (1, 1)";
      parameter SI.Inertia ixy = 0 "Entries (1, 2) and (2, 1)";
      parameter SI.Inertia ixz = 0 "Entries (1, 3) and (3, 1)";
      parameter SI.Inertia iyy = 0 "Entry (2, 2)";
      parameter SI.Inertia iyz = 0 "Entries (2, 3) and (3, 2)";
      parameter SI.Inertia izz = 0 "Entry (3, 3)";
    end Inertia;

    record Inertial "Mass properties of a link"
      extends Modelica.Icons.Record;
      parameter Origin origin "Centre of mass, and the axes of the tensor";
      parameter SI.Mass mass = 0 "Mass";
      parameter Inertia inertia "Tensor";
    end Inertial;

    record Geometry "Form and size of a shape, centred on its origin and round about z"
      extends Modelica.Icons.Record;
      parameter GeometryType geometryType = GeometryType.sphere "Form";
      parameter SI.Length size[3] = {0, 0, 0} "Edges of a box";
      parameter SI.Radius radius = 0 "Radius of a cylinder, sphere or capsule";
      parameter SI.Length length = 0 "Length of a cylinder, or of a capsule without its caps";
      parameter String filename = "" "Mesh, as the URDF file names it";
      parameter Real scale[3](each unit = "1") = {1, 1, 1} "Scale that the URDF file gives the mesh";
      parameter String resource = "" "URI of the mesh with that scale applied; empty if there is none to draw";
    end Geometry;

    record Shape "Visual or collision shape"
      extends Modelica.Icons.Record;
      parameter Origin origin "Pose in the link";
      parameter Geometry geometry "Form and size";
      parameter Real rgba[4](each unit = "1") = {1, 0, 1, 0.5} "Red, green, blue and opacity, from 0 to 1";
    end Shape;

    record Body "Name and mass of a link"
      extends Modelica.Icons.Record;
      parameter String name = "" "Name in the URDF file";
      parameter Inertial inertial "Mass properties";
      parameter Boolean hasInertia = inertial.mass > 0 "Whether the link gets a body";
    end Body;

    record Link "Parameters of a link"
      extends Body;
      parameter Integer numVisuals = 0 "Number of visual shapes";
      parameter Shape visual[numVisuals] "What the link looks like";
      parameter Integer numCollisions = 0 "Number of collision shapes";
      parameter Shape collision[numCollisions] "What the link touches with";
    end Link;

    record Axis "Direction of a joint"
      extends Modelica.Icons.Record;
      parameter Real xyz[3](each unit = "1") = {1, 0, 0} "Axis, or a plane's normal, in the joint frame";
      parameter Real inPlane[3](each unit = "1") = {0, 1, 0} "First direction in which a planar joint slides";
    end Axis;

    record Dynamics "What resists a joint, in rad and N.m where it turns and in m and N where it slides"
      extends Modelica.Icons.Record;
      parameter Real damping = 0 "Viscous friction [N.m.s/rad or N.s/m]";
      parameter Real friction = 0 "Dry friction [N.m or N]";
      parameter Real stiffness = 0 "Spring constant [N.m/rad or N/m]";
      parameter Real restPosition = 0 "Position at which the spring is slack [rad or m]";
      parameter Real armature = 0 "Rotor inertia times the gear ratio squared [kg.m2 or kg]";
      parameter Real stopStiffness = 0 "Spring constant of the stops at the limits [N.m/rad or N/m]";
      parameter Real stopDamping = 0 "Damping of those stops [N.m.s/rad or N.s/m]";
    end Dynamics;

    record Limit "Limits of a joint"
      extends Modelica.Icons.Record;
      parameter Real lower = -Modelica.Constants.inf "Least position [rad or m]";
      parameter Real upper = Modelica.Constants.inf "Greatest position [rad or m]";
      parameter Real effort = 0 "Greatest torque or force, or 0 for no limit [N.m or N]";
      parameter Real velocity = 0 "Greatest speed, or 0 for no limit [rad/s or m/s]";
    end Limit;

    record Joint "Parameters of a joint"
      extends Modelica.Icons.Record;
      parameter String name = "" "Name in the URDF file";
      parameter JointType jointType = JointType.fixedJoint "Type";
      parameter Origin origin "Pose of the joint frame in the parent link";
      parameter Axis axis "Direction";
      parameter Dynamics dynamics "Friction, spring, rotor and stops";
      parameter Limit limit "Limits";
      parameter Boolean hasMimic = false "Whether the joint follows another";
      parameter SI.Position start[3] = {0, 0, 0} "Where a floating joint starts, in the joint frame";
    end Joint;

    record Drive "How a joint with one axis is moved"
      extends Modelica.Icons.Record;
      parameter String name = "" "Name of the joint in the URDF file";
      parameter Boolean driven = true "False for a mimic joint, which has no drive of its own";
      parameter Integer leader = 0 "Driven joint that this one is or follows, counting rotational ones first; 0 if it stands still";
      parameter Real multiplier = 1 "Its position is multiplier times the leader's, plus offset [rad or m, per rad or m]";
      parameter Real offset = 0 "Its position while the leader is at zero [rad or m]";
      parameter Real start = 0 "Position at the start [rad or m]";
      parameter Real goal = 1.0 "Position at the end of the test motion [rad or m]";
    end Drive;

    record Assembly "Parameters that concern the robot as a whole"
      extends Modelica.Icons.Record;
      parameter String name = "" "Name in the URDF file";
      parameter Integer numLinks = 1 "Number of links";
      parameter Integer numRotationalJoints = 0 "Number of revolute and continuous joints";
      parameter Integer numTranslationalJoints = 0 "Number of prismatic joints";
      parameter Boolean hasMimic = false "Whether any joint follows another";
      parameter SI.Position startHeight = 0 "Height of a mobile root at the start";
      parameter Drive rotational[numRotationalJoints] "Drive of each rotational flange";
      parameter Drive translational[numTranslationalJoints] "Drive of each translational flange";
    end Assembly;
  end Records;

  package Icons "Icons"
    extends Modelica.Icons.IconsPackage;

    partial model Named "The component's name above it"
      annotation (Icon(graphics = {Text(extent = {{-170, 110}, {170, 150}}, textString = "%name", textColor = {0, 0, 255})}));
    end Named;

    partial model Box "A plain box"
      extends Named;
      annotation (Icon(graphics = {Rectangle(extent = {{-100, -100}, {100, 100}}, radius = 20, lineColor = {64, 64, 64}, fillColor = {248, 248, 248}, fillPattern = FillPattern.Solid)}));
    end Box;

    partial model Link "A link with its centre of mass"
      extends Named;
      annotation (Icon(graphics = {
        Rectangle(extent = {{-100, -45}, {100, 45}}, radius = 45, fillColor = {120, 170, 220}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{-25, -25}, {25, 25}}, fillColor = {255, 255, 255}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{-25, -25}, {25, 25}}, startAngle = 0, endAngle = 90, fillColor = {0, 0, 0}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{-25, -25}, {25, 25}}, startAngle = 180, endAngle = 270, fillColor = {0, 0, 0}, fillPattern = FillPattern.Solid)}));
    end Link;

    partial model Fixed "A rigid bar"
      annotation (Icon(graphics = {
        Rectangle(extent = {{-100, -10}, {100, 10}}, fillColor = {128, 128, 128}, fillPattern = FillPattern.Solid),
        Text(extent = {{-170, -120}, {170, -80}}, textString = "%name", textColor = {0, 0, 255})}));
    end Fixed;

    partial model Revolute "A hinge"
      extends Fixed;
      annotation (Icon(graphics = {
        Line(points = {{0, 0}, {0, 100}}),
        Ellipse(extent = {{-55, -55}, {55, 55}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{-14, -14}, {14, 14}}, fillColor = {64, 64, 64}, fillPattern = FillPattern.Solid)}));
    end Revolute;

    partial model Prismatic "A rod in a sleeve"
      extends Fixed;
      annotation (Icon(graphics = {
        Line(points = {{0, 0}, {0, 100}}),
        Rectangle(extent = {{-70, -40}, {20, 40}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.Solid),
        Rectangle(extent = {{-20, -22}, {75, 22}}, fillColor = {220, 220, 220}, fillPattern = FillPattern.Solid)}));
    end Prismatic;

    partial model Planar "A puck on a plane"
      extends Fixed;
      annotation (Icon(graphics = {
        Polygon(points = {{-85, -40}, {45, -40}, {85, 40}, {-45, 40}}, fillColor = {220, 220, 220}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{-35, -18}, {35, 18}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.Solid)}));
    end Planar;

    partial model Spherical "A ball in a socket"
      extends Fixed;
      annotation (Icon(graphics = {
        Ellipse(extent = {{-60, -60}, {60, 60}}, startAngle = 70, endAngle = 290, fillColor = {128, 128, 128}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{-42, -42}, {42, 42}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.Sphere)}));
    end Spherical;

    partial model Floating "A body that nothing holds"
      extends Named;
      annotation (Icon(graphics = {
        Line(points = {{-100, 0}, {100, 0}}, pattern = LinePattern.Dot),
        Line(points = {{0, -80}, {0, 80}}, arrow = {Arrow.Filled, Arrow.Filled}),
        Line(points = {{-60, -50}, {60, 50}}, arrow = {Arrow.Filled, Arrow.Filled}),
        Ellipse(extent = {{-28, -28}, {28, 28}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.Solid)}));
    end Floating;

    partial model Robot "An arm"
      extends Box;
      annotation (Icon(graphics = {
        Line(points = {{-45, -65}, {-30, 15}, {35, 45}, {65, 10}}, color = {120, 170, 220}, thickness = 2),
        Rectangle(extent = {{-75, -80}, {-15, -60}}, fillColor = {128, 128, 128}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{-44, 1}, {-16, 29}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.Solid),
        Ellipse(extent = {{23, 33}, {47, 57}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.Solid)}));
    end Robot;
  end Icons;

  function axesOf "The axes of a turned frame, as the columns of a matrix"
    extends Modelica.Icons.Function;
    input SI.Angle rpy[3] "Roll, pitch and yaw";
    output Real axes[3, 3] "Axes, resolved in the parent";
  algorithm
    axes := [
      cos(rpy[3])*cos(rpy[2]), cos(rpy[3])*sin(rpy[2])*sin(rpy[1]) - sin(rpy[3])*cos(rpy[1]), cos(rpy[3])*sin(rpy[2])*cos(rpy[1]) + sin(rpy[3])*sin(rpy[1]);
      sin(rpy[3])*cos(rpy[2]), sin(rpy[3])*sin(rpy[2])*sin(rpy[1]) + cos(rpy[3])*cos(rpy[1]), sin(rpy[3])*sin(rpy[2])*cos(rpy[1]) - cos(rpy[3])*sin(rpy[1]);
      -sin(rpy[2]), cos(rpy[2])*sin(rpy[1]), cos(rpy[2])*cos(rpy[1])];
  end axesOf;

  model Origin "Holds frame_b at a fixed pose in frame_a"
    extends MultiBody.Interfaces.PartialTwoFrames;
    extends Icons.Fixed;
    parameter SI.Position xyz[3] = {0, 0, 0} "Position of frame_b in frame_a";
    parameter SI.Angle rpy[3] = {0, 0, 0} "Roll, pitch and yaw of frame_b in frame_a";
  protected
    // OpenModelica 1.25 cannot call axesOf here inside an array of joints, and gives wrong rates if this is marked Evaluate.
    final parameter Real axes[3, 3](each unit = "1") = [
      cos(rpy[3])*cos(rpy[2]), cos(rpy[3])*sin(rpy[2])*sin(rpy[1]) - sin(rpy[3])*cos(rpy[1]), cos(rpy[3])*sin(rpy[2])*cos(rpy[1]) + sin(rpy[3])*sin(rpy[1]);
      sin(rpy[3])*cos(rpy[2]), sin(rpy[3])*sin(rpy[2])*sin(rpy[1]) + cos(rpy[3])*cos(rpy[1]), sin(rpy[3])*sin(rpy[2])*cos(rpy[1]) - cos(rpy[3])*sin(rpy[1]);
      -sin(rpy[2]), cos(rpy[2])*sin(rpy[1]), cos(rpy[2])*cos(rpy[1])] "Axes of frame_b in frame_a";
  equation
    Connections.branch(frame_a.R, frame_b.R);
    // With Frames.resolve1, OpenModelica 1.25 chooses wrong states for some mobile robots.
    frame_b.r_0 = frame_a.r_0 + xyz*frame_a.R.T;
    frame_b.R.T = transpose(axes)*frame_a.R.T;
    frame_b.R.w = transpose(axes)*frame_a.R.w;
    frame_a.f = -axes*frame_b.f;
    frame_a.t = cross(xyz, frame_a.f) - axes*frame_b.t;
  end Origin;

  model Body "The mass of a link"
    parameter Records.Inertial inertial "Mass properties";
    extends MultiBody.Parts.Body(
      animation = false,
      r_CM = inertial.origin.xyz,
      m = inertial.mass,
      I_11 = tensor[1, 1],
      I_22 = tensor[2, 2],
      I_33 = tensor[3, 3],
      I_21 = tensor[2, 1],
      I_31 = tensor[3, 1],
      I_32 = tensor[3, 2]);
  protected
    final parameter Real axes[3, 3](each unit = "1") = axesOf(inertial.origin.rpy) "Axes of the given tensor in the link";
    final parameter SI.Inertia tensor[3, 3] = axes*[
      inertial.inertia.ixx, inertial.inertia.ixy, inertial.inertia.ixz;
      inertial.inertia.ixy, inertial.inertia.iyy, inertial.inertia.iyz;
      inertial.inertia.ixz, inertial.inertia.iyz, inertial.inertia.izz]*transpose(axes) "Tensor in the link's axes";
  end Body;

  partial model PartialShapes "Shapes to be drawn"
    extends MultiBody.Interfaces.PartialOneFrame_a;
    extends Icons.Named;
    parameter Records.Shape shape[:] "Shapes";
    annotation (Icon(graphics = {
      Polygon(points = {{-90, 30}, {-40, 70}, {80, 70}, {80, -20}, {30, -60}, {-90, -60}}, fillColor = {170, 200, 230}, fillPattern = FillPattern.Solid),
      Line(points = {{-90, 30}, {30, 30}, {30, -60}}),
      Line(points = {{30, 30}, {80, 70}})}));
  end PartialShapes;

  model Shapes "Draws shapes that are fixed in frame_a"
    extends PartialShapes;
  protected
    Drawing drawing[size(shape, 1)](shape = shape, each R = frame_a.R, each r = frame_a.r_0) if world.enableAnimation;

    model Drawing "Draws one shape. A primitive starts at its near face, and a mesh at its origin"
      parameter Records.Shape shape "Shape";
      extends MultiBody.Visualizers.Advanced.Shape(
        shapeType =
          if isMesh then shape.geometry.resource
          elseif isRod then "cylinder"
          elseif form == GeometryType.sphere then "sphere"
          else "box",
        r_shape = shape.origin.xyz - along*(if isMesh then 0 else extent[1]/2),
        lengthDirection = along,
        widthDirection = axes[:, 2],
        length = extent[1],
        width = extent[2],
        height = extent[3],
        color = 255*shape.rgba[1:3]);
    protected
      final parameter GeometryType form = shape.geometry.geometryType "Form" annotation (Evaluate = true);
      final parameter Boolean isMesh = form == GeometryType.mesh and shape.geometry.resource <> "" "Whether there is a file to draw" annotation (Evaluate = true);
      final parameter Boolean isRod = form == GeometryType.cylinder or form == GeometryType.capsule "Whether it lies along z";
      final parameter Real axes[3, 3](each unit = "1") = axesOf(shape.origin.rpy) "Axes of the shape in the link";
      final parameter Real along[3](each unit = "1") = if isRod then axes[:, 3] else axes[:, 1] "Direction of the length";
      final parameter SI.Diameter diameter = 2*shape.geometry.radius "Diameter";
      final parameter SI.Length extent[3] =
        if isMesh then {1, 1, 1}
        elseif form == GeometryType.box then shape.geometry.size
        else {if isRod then shape.geometry.length else diameter, diameter, diameter} "Length, width and height; zero for a mesh that is missing";
      MultiBody.Visualizers.Advanced.Shape cap[2](
        each shapeType = "sphere",
        each R = R,
        each r = r,
        r_shape = {shape.origin.xyz - along*(diameter + side*extent[1])/2 for side in {1, -1}},
        each lengthDirection = along,
        each widthDirection = axes[:, 2],
        each length = diameter,
        each width = diameter,
        each height = diameter,
        each color = color) if form == GeometryType.capsule;
    end Drawing;
  equation
    frame_a.f = zeros(3);
    frame_a.t = zeros(3);
  end Shapes;

  function elastoGap "Force of a spring and damper that only push"
    extends Modelica.Icons.Function;
    input Real spring "Force of the spring, not negative";
    input Real damper "Force of the damper";
    output Real force "Their sum, with the damper clipped to the spring so that it is continuous";
  algorithm
    force := spring + min(max(damper, -spring), spring);
    annotation (Inline = true);
  end elastoGap;

  partial model PartialResistance "What resists a joint"
    parameter Records.Dynamics dynamics "Friction, spring, rotor and stops";
    parameter Real slipSpeed = 0.02 "Dry friction has its full size times tanh(speed/slipSpeed) [rad/s or m/s]";
  end PartialResistance;

  model RotationalDynamics "Friction, spring, rotor and stops of a joint that turns"
    extends PartialResistance;
    extends Icons.Box;
    parameter Records.Limit limit "Where the stops are";
    Modelica.Mechanics.Rotational.Interfaces.Flange_a flange "Axis of the joint"
      annotation (Placement(transformation(extent = {{-10, -110}, {10, -90}})));
    SI.AngularVelocity w = der(flange.phi) "Speed of the joint";
  equation
    flange.tau = dynamics.damping*w + dynamics.friction*tanh(w/slipSpeed)
      + dynamics.stiffness*(flange.phi - dynamics.restPosition) + dynamics.armature*der(w);
    annotation (Icon(graphics = {Line(points = {{-80, -60}, {-10, -35}, {10, 35}, {80, 60}}, color = {191, 0, 0}, thickness = 0.5)}));
  end RotationalDynamics;

  model TranslationalDynamics "Friction, spring, rotor and stops of a joint that slides"
    extends PartialResistance;
    extends Icons.Box;
    parameter Records.Limit limit "Where the stops are";
    Modelica.Mechanics.Translational.Interfaces.Flange_a flange "Axis of the joint"
      annotation (Placement(transformation(extent = {{-10, -110}, {10, -90}})));
    SI.Velocity v = der(flange.s) "Speed of the joint";
  equation
    flange.f = dynamics.damping*v + dynamics.friction*tanh(v/slipSpeed)
      + dynamics.stiffness*(flange.s - dynamics.restPosition) + dynamics.armature*der(v);
    annotation (Icon(graphics = {Line(points = {{-80, -60}, {-10, -35}, {10, 35}, {80, 60}}, color = {191, 0, 0}, thickness = 0.5)}));
  end TranslationalDynamics;

  model LimitWarnings "Warns when a joint goes beyond a limit"
    extends Icons.Box;
    parameter String name "Name of the joint";
    parameter Records.Limit limit "Limits";
    input Real position "Position of the joint [rad or m]" annotation (Dialog);
    input Real speed "Its speed [rad/s or m/s]" annotation (Dialog);
    input Real effort "What its drive supplies [N.m or N]" annotation (Dialog);
  equation
    assert(noEvent(position >= limit.lower), "Joint " + name + " is below its lower limit", AssertionLevel.warning);
    assert(noEvent(position <= limit.upper), "Joint " + name + " is above its upper limit", AssertionLevel.warning);
    assert(noEvent(limit.velocity <= 0 or abs(speed) <= limit.velocity), "Joint " + name + " exceeds its speed limit", AssertionLevel.warning);
    assert(noEvent(limit.effort <= 0 or abs(effort) <= limit.effort), "Joint " + name + " exceeds its effort limit", AssertionLevel.warning);
    annotation (Icon(graphics = {
      Polygon(points = {{-70, -60}, {70, -60}, {0, 70}}, fillColor = {255, 210, 60}, fillPattern = FillPattern.Solid),
      Text(extent = {{-30, -55}, {30, 30}}, textString = "!")}));
  end LimitWarnings;

  model Mimics "Ties each mimic joint to its leader, like a gear"
    extends Icons.Box;
    parameter Records.Drive rotational[:] "Drive of each rotational flange";
    parameter Records.Drive translational[:] "Drive of each translational flange";
    Modelica.Mechanics.Rotational.Interfaces.Flange_a rotational_flange[size(rotational, 1)] "Axis of each joint that turns"
      annotation (Placement(transformation(extent = {{-110, -10}, {-90, 10}})));
    Modelica.Mechanics.Translational.Interfaces.Flange_a translational_flange[size(translational, 1)] "Axis of each joint that slides"
      annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
  protected
    final parameter Integer turning = size(rotational, 1) "Number of rotational flanges";
    final parameter Integer n = turning + size(translational, 1) "Number of all flanges";
    final parameter Integer leader[n] = cat(1, rotational.leader, translational.leader) "Leader of each";
    final parameter Real multiplier[n] = cat(1, rotational.multiplier, translational.multiplier) "Ratio to it [rad or m, per rad or m]";
    final parameter Real offset[n] = cat(1, rotational.offset, translational.offset) "Offset from it [rad or m]";
    Real position[n] "Position of each [rad or m]";
    Real effort[n] "What each takes up [N.m or N]";
  equation
    for i in 1:turning loop
      position[i] = rotational_flange[i].phi;
      effort[i] = rotational_flange[i].tau;
    end for;
    for i in turning + 1:n loop
      position[i] = translational_flange[i - turning].s;
      effort[i] = translational_flange[i - turning].f;
    end for;
    for i in 1:n loop
      if leader[i] == i then
        0 = sum(if leader[k] == i then multiplier[k]*effort[k] else 0 for k in 1:n);
      elseif leader[i] == 0 then
        position[i] = offset[i];
      else
        position[i] = multiplier[i]*position[max(leader[i], 1)] + offset[i];
      end if;
    end for;
    annotation (Icon(graphics = {
      Ellipse(extent = {{-80, -45}, {10, 45}}, fillColor = {192, 192, 192}, fillPattern = FillPattern.Solid),
      Ellipse(extent = {{10, -32}, {74, 32}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.Solid)}));
  end Mimics;

  model Planar "Slides frame_b in a plane of frame_a, and turns it about the normal"
    extends MultiBody.Interfaces.PartialTwoFrames;
    extends Icons.Planar;
    parameter Records.Axis axis "Normal, and the first direction in the plane";
    parameter Records.Dynamics dynamics "What resists each of the three motions";
    MultiBody.Joints.Prismatic x(n = axis.inPlane, useAxisFlange = true, animation = false, s(fixed = true), v(fixed = true))
      annotation (Placement(transformation(extent = {{-60, -10}, {-40, 10}})));
    MultiBody.Joints.Prismatic y(n = cross(axis.xyz, axis.inPlane), useAxisFlange = true, animation = false, s(fixed = true), v(fixed = true))
      annotation (Placement(transformation(extent = {{-10, -10}, {10, 10}})));
    MultiBody.Joints.Revolute turn(n = axis.xyz, useAxisFlange = true, animation = false, phi(fixed = true), w(fixed = true))
      annotation (Placement(transformation(extent = {{40, -10}, {60, 10}})));
    TranslationalDynamics xDynamic(dynamics = dynamics)
      annotation (Placement(transformation(extent = {{-52, 30}, {-32, 50}})));
    TranslationalDynamics yDynamic(dynamics = dynamics)
      annotation (Placement(transformation(extent = {{-2, 30}, {18, 50}})));
    RotationalDynamics turnDynamic(dynamics = dynamics)
      annotation (Placement(transformation(extent = {{40, 30}, {60, 50}})));
  equation
    connect(frame_a, x.frame_a)
      annotation (Line(points = {{-100, 0}, {-60, 0}}, color = {95, 95, 95}, thickness = 0.5));
    connect(x.frame_b, y.frame_a)
      annotation (Line(points = {{-40, 0}, {-10, 0}}, color = {95, 95, 95}, thickness = 0.5));
    connect(y.frame_b, turn.frame_a)
      annotation (Line(points = {{10, 0}, {40, 0}}, color = {95, 95, 95}, thickness = 0.5));
    connect(turn.frame_b, frame_b)
      annotation (Line(points = {{60, 0}, {100, 0}}, color = {95, 95, 95}, thickness = 0.5));
    connect(xDynamic.flange, x.axis)
      annotation (Line(points = {{-42, 30}, {-42, 6}}));
    connect(yDynamic.flange, y.axis)
      annotation (Line(points = {{8, 30}, {8, 6}}));
    connect(turnDynamic.flange, turn.axis)
      annotation (Line(points = {{50, 30}, {50, 10}}));
  end Planar;

  partial model PartialBall "Turns frame_b freely in frame_a. Its seven states need no dynamic selection"
    extends MultiBody.Interfaces.PartialTwoFrames;
    extends PartialResistance;
    parameter SI.Angle angles_start[3] = {0, 0, 0} "Roll, pitch and yaw of frame_b at the start";
    Frames.Quaternions.Orientation Q(start = {0, 0, 0, 1}, each stateSelect = StateSelect.prefer)
      "Orientation of frame_b in frame_a, as a quaternion x, y, z, w";
    SI.AngularVelocity w_rel_b[3](each start = 0, each fixed = true, each stateSelect = StateSelect.prefer)
      "Angular velocity of frame_b against frame_a, resolved in frame_b";
  protected
    constant SI.Frequency restoring = 10 "Rate at which Q returns to unit length";
    Frames.Orientation R_rel = Frames.from_Q(Q, w_rel_b) "Orientation of frame_b in frame_a";
    final parameter Real s[3](each unit = "1") = {sin(angles_start[i]/2) for i in 1:3} "Sines of the half angles";
    final parameter Real c[3](each unit = "1") = {cos(angles_start[i]/2) for i in 1:3} "Their cosines";
  initial equation
    Q[1] = s[1]*c[2]*c[3] - c[1]*s[2]*s[3];
    Q[2] = c[1]*s[2]*c[3] + s[1]*c[2]*s[3];
    Q[3] = c[1]*c[2]*s[3] - s[1]*s[2]*c[3];
    Q[4] = c[1]*c[2]*c[3] + s[1]*s[2]*s[3];
  equation
    Connections.branch(frame_a.R, frame_b.R);
    der(Q) = [Q[4], -Q[3], Q[2]; Q[3], Q[4], -Q[1]; -Q[2], Q[1], Q[4]; -Q[1], -Q[2], -Q[3]]*w_rel_b/2 + restoring*(1 - Q*Q)*Q;
    frame_b.R = Frames.absoluteRotation(frame_a.R, R_rel);
    frame_b.t = dynamics.damping*w_rel_b + dynamics.friction*tanh(w_rel_b/slipSpeed) + dynamics.armature*der(w_rel_b);
  end PartialBall;

  model Spherical "Ball joint"
    extends PartialBall;
    extends Icons.Spherical;
  equation
    frame_b.r_0 = frame_a.r_0;
    frame_a.f = -Frames.resolve1(R_rel, frame_b.f);
    frame_a.t = -Frames.resolve1(R_rel, frame_b.t);
  end Spherical;

  model FreeMotion "Leaves frame_b free in all six directions"
    extends PartialBall;
    extends Icons.Floating;
    SI.Position r_rel_a[3](each start = 0, each fixed = true, each stateSelect = StateSelect.prefer) "Position of frame_b in frame_a";
    SI.Velocity v_rel_a[3](each start = 0, each fixed = true, each stateSelect = StateSelect.prefer) "Rate of that position";
  equation
    der(r_rel_a) = v_rel_a;
    frame_b.r_0 = frame_a.r_0 + r_rel_a*frame_a.R.T;
    -frame_a.f = dynamics.damping*v_rel_a + dynamics.friction*tanh(v_rel_a/slipSpeed) + dynamics.armature*der(v_rel_a);
    frame_b.f = -Frames.resolve2(R_rel, frame_a.f);
    frame_a.t = cross(r_rel_a, frame_a.f) - Frames.resolve1(R_rel, frame_b.t);
  end FreeMotion;

  model RotationalDrive "Makes a flange follow its target through a Bessel filter"
    extends Icons.Box;
    parameter Records.Drive drive "Whether the joint has a drive";
    parameter SI.Frequency f_crit = 50.0 "Critical frequency of the filter";
    Modelica.Blocks.Interfaces.RealInput phi_ref(unit = "rad") "Target"
      annotation (Placement(transformation(extent = {{-120, -10}, {-100, 10}})));
    Modelica.Mechanics.Rotational.Interfaces.Flange_b flange "What is moved"
      annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
    Modelica.Mechanics.Rotational.Interfaces.Support support "What takes the reaction"
      annotation (Placement(transformation(extent = {{-10, -110}, {10, -90}})));
    SI.Angle phi(stateSelect = selection) = flange.phi - support.phi "Position";
    SI.AngularVelocity w(stateSelect = selection) = der(phi) "Speed";
    SI.Torque tau = -flange.tau "What the drive supplies";
  protected
    final parameter StateSelect selection = if drive.driven then StateSelect.prefer else StateSelect.avoid "A mimic joint has no states";
    final parameter SI.AngularFrequency rate = 2*Modelica.Constants.pi*f_crit "Critical frequency, as an angular one";
  initial equation
    if drive.driven then
      phi = phi_ref;
      w = 0;
    end if;
  equation
    support.tau = tau;
    if drive.driven then
      der(w) = ((phi_ref - phi)*rate - 1.3617*w)*rate/0.618;
    else
      tau = 0;
    end if;
    annotation (Icon(graphics = {
      Rectangle(extent = {{40, -10}, {100, 10}}, fillColor = {128, 128, 128}, fillPattern = FillPattern.Solid),
      Rectangle(extent = {{-70, -50}, {50, 50}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.HorizontalCylinder)}));
  end RotationalDrive;

  model TranslationalDrive "Makes a flange follow its target through a Bessel filter"
    extends Icons.Box;
    parameter Records.Drive drive "Whether the joint has a drive";
    parameter SI.Frequency f_crit = 50.0 "Critical frequency of the filter";
    Modelica.Blocks.Interfaces.RealInput s_ref(unit = "m") "Target"
      annotation (Placement(transformation(extent = {{-120, -10}, {-100, 10}})));
    Modelica.Mechanics.Translational.Interfaces.Flange_b flange "What is moved"
      annotation (Placement(transformation(extent = {{90, -10}, {110, 10}})));
    Modelica.Mechanics.Translational.Interfaces.Support support "What takes the reaction"
      annotation (Placement(transformation(extent = {{-10, -110}, {10, -90}})));
    SI.Position s(stateSelect = selection) = flange.s - support.s "Position";
    SI.Velocity v(stateSelect = selection) = der(s) "Speed";
    SI.Force f = -flange.f "What the drive supplies";
  protected
    final parameter StateSelect selection = if drive.driven then StateSelect.prefer else StateSelect.avoid "A mimic joint has no states";
    final parameter SI.AngularFrequency rate = 2*Modelica.Constants.pi*f_crit "Critical frequency, as an angular one";
  initial equation
    if drive.driven then
      s = s_ref;
      v = 0;
    end if;
  equation
    support.f = f;
    if drive.driven then
      der(v) = ((s_ref - s)*rate - 1.3617*v)*rate/0.618;
    else
      f = 0;
    end if;
    annotation (Icon(graphics = {
      Rectangle(extent = {{40, -10}, {100, 10}}, fillColor = {128, 128, 128}, fillPattern = FillPattern.Solid),
      Rectangle(extent = {{-70, -50}, {50, 50}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.HorizontalCylinder)}));
  end TranslationalDrive;

  block TestMotion "Moves each axis from its start to its goal in its own least time"
    extends Modelica.Blocks.Icons.Block;
    parameter Real q_begin[:] "Start of each axis [rad or m]";
    parameter Real q_end[size(q_begin, 1)] "Goal of each axis [rad or m]";
    parameter Real qd_max = 0.1 "Greatest speed [rad/s or m/s]";
    parameter Real qdd_max = 0.01 "Acceleration and deceleration [rad/s2 or m/s2]";
    parameter SI.Time startTime = 1.0 "When the motion begins";
    Modelica.Blocks.Interfaces.RealOutput q[size(q_begin, 1)] "Position of each axis [rad or m]"
      annotation (Placement(transformation(extent = {{100, -10}, {120, 10}})));
  protected
    function travelled "Distance covered at a time after the start"
      input Real t;
      input Real distance;
      input Real speed;
      input Real acceleration;
      output Real s;
    protected
      Real ramp = min(speed/acceleration, sqrt(distance/acceleration));
      Real duration = max(2*ramp, ramp + distance/speed);
    algorithm
      s := if t <= 0 then 0
        elseif t < ramp then acceleration*t^2/2
        elseif t < duration - ramp then acceleration*ramp*(t - ramp/2)
        else distance - acceleration*max(duration - t, 0)^2/2;
    end travelled;
  equation
    for i in 1:size(q, 1) loop
      q[i] = q_begin[i] + sign(q_end[i] - q_begin[i])*travelled(time - startTime, abs(q_end[i] - q_begin[i]), qd_max, qdd_max);
    end for;
    annotation (Icon(graphics = {Line(points = {{-80, -60}, {-20, -60}, {20, 60}, {80, 60}}, smooth = Smooth.Bezier, color = {0, 0, 127})}));
  end TestMotion;

  package Ground "Contacts with the plane z = 0 of the world"
    extends Modelica.Icons.Package;

    model ElastoGap "Any convex shape, which the ground pushes and rubs at each point that is below it"
      extends MultiBody.Interfaces.PartialOneFrame_a;
      extends Icons.Named;
      parameter GeometryType form "Form of the shape";
      parameter SI.Length edges[3] = {0, 0, 0} "Edges of a box";
      parameter SI.Radius radius = 0 "Radius";
      parameter SI.Length length = 0 "Length along z, without a capsule's caps";
      parameter SI.Position corners[:, 3] = zeros(1, 3) "Corners of a mesh's convex hull";
      parameter Integer numCorners = size(corners, 1) "How many of those corners count";
      parameter SI.Position xyz[3] = {0, 0, 0} "Centre of the shape in frame_a";
      parameter SI.Angle rpy[3] = {0, 0, 0} "Roll, pitch and yaw of the shape in frame_a";
      parameter Real c = 1e+06 "The spring pushes with c*depth^n_spring [N/m^n_spring]";
      parameter Real n_spring(unit = "1") = 1.5 "Exponent of the spring";
      parameter SI.TranslationalDampingConstant d = 1000.0 "Damping, which never outdoes the spring";
      parameter SI.CoefficientOfFriction mue = 0.4 "Coefficient of friction";
      parameter SI.Velocity vd = 0.01 "Friction has its full size times tanh(speed/vd)";
      SI.Velocity v_0[3] = der(frame_a.r_0) "Velocity of frame_a in the world";
      SI.Force f_0[3] "Force of the ground on the shape, in the world's axes";
      SI.Torque t_0[3] "Its torque about frame_a, in the world's axes";
    protected
      final parameter Real axes[3, 3](each unit = "1") = axesOf(rpy) "Axes of the shape in frame_a";
    equation
      (f_0, t_0) = push(form, edges, radius, length, corners, numCorners, xyz, axes,
        frame_a.R.T, frame_a.r_0[3], v_0, frame_a.R.w, c, n_spring, d, mue, vd);
      frame_a.f = -frame_a.R.T*f_0;
      frame_a.t = -frame_a.R.T*t_0;
      annotation (Icon(graphics = {
        Line(points = {{-100, 0}, {0, 0}, {0, -15}, {-25, -25}, {25, -40}, {-25, -55}, {0, -65}}),
        Rectangle(extent = {{-80, -100}, {80, -75}}, fillColor = {220, 220, 220}, fillPattern = FillPattern.Backward)}));
    end ElastoGap;

    model Point "A point"
      extends ElastoGap(final form = GeometryType.sphere, final radius = 0, final length = 0, final edges, final rpy, final corners, final numCorners);
    end Point;

    model Sphere "A sphere, which touches with its lowest point"
      extends ElastoGap(final form = GeometryType.sphere, final length = 0, final edges, final rpy, final corners, final numCorners);
      annotation (Icon(graphics = {Ellipse(extent = {{-45, -15}, {45, 75}}, fillColor = {120, 170, 220}, fillPattern = FillPattern.Solid)}));
    end Sphere;

    model Cylinder "A cylinder, which touches with the lowest point of each rim and two more at 120 degrees from it"
      extends ElastoGap(final form = GeometryType.cylinder, final edges, final corners, final numCorners);
      annotation (Icon(graphics = {Rectangle(extent = {{-60, -15}, {60, 55}}, fillColor = {120, 170, 220}, fillPattern = FillPattern.HorizontalCylinder)}));
    end Cylinder;

    model Capsule "A capsule, which touches with the lowest point of each cap"
      extends ElastoGap(final form = GeometryType.capsule, final edges, final corners, final numCorners);
      annotation (Icon(graphics = {Rectangle(extent = {{-70, -15}, {70, 45}}, radius = 30, fillColor = {120, 170, 220}, fillPattern = FillPattern.Solid)}));
    end Capsule;

    model Box "A box, which touches with its corners"
      extends ElastoGap(final form = GeometryType.box, final radius = 0, final length = 0, final corners, final numCorners);
      annotation (Icon(graphics = {Rectangle(extent = {{-55, -15}, {55, 65}}, fillColor = {120, 170, 220}, fillPattern = FillPattern.Solid)}));
    end Box;

    function push "Force and torque of the ground on a shape"
      extends Modelica.Icons.Function;
      input GeometryType form "Form of the shape";
      input SI.Length edges[3] "Edges of a box";
      input SI.Radius radius "Radius";
      input SI.Length length "Length";
      input SI.Position corners[:, 3] "Corners of a mesh";
      input Integer numCorners "How many of them count";
      input SI.Position xyz[3] "Centre of the shape in its link";
      input Real axes[3, 3] "Axes of the shape in its link, as columns";
      input Real T[3, 3] "Axes of the link in the world, as rows";
      input SI.Position height "Height of the link's origin";
      input SI.Velocity v_0[3] "Its velocity in the world";
      input SI.AngularVelocity w[3] "Angular velocity of the link, in its own axes";
      input Real c "Spring constant";
      input Real n "Exponent of the spring";
      input SI.TranslationalDampingConstant d "Damping";
      input SI.CoefficientOfFriction mue "Coefficient of friction";
      input SI.Velocity vd "Speed at which friction sets in";
      output SI.Force f_0[3] = zeros(3) "Force, in the world's axes";
      output SI.Torque t_0[3] = zeros(3) "Torque about the link's origin, in the world's axes";
    protected
      Real up[3] = T[:, 3]*axes "The ground's normal in the shape's axes";
      Integer count =
        if form == GeometryType.sphere then 1
        elseif form == GeometryType.capsule then 2
        elseif form == GeometryType.cylinder then 6
        elseif form == GeometryType.box then 8
        else numCorners;
      Real side "Which end of the shape: -1 or 1";
      SI.Angle around "Place on a rim";
      SI.Position point[3] "In the shape's frame, then in the link's";
      SI.Velocity v[3] "Of the point, in the world";
      SI.Length depth;
      SI.Velocity sliding;
      SI.Force normal;
      SI.Force f[3];
    algorithm
      for i in 1:count loop
        side := 2*mod(i, 2) - 1;
        if form == GeometryType.mesh then
          point := corners[i, :];
        elseif form == GeometryType.box then
          point := {side, 2*mod(div(i - 1, 2), 2) - 1, 2*div(i - 1, 4) - 1} .* edges/2;
        elseif form == GeometryType.cylinder then
          // A level rim has no lowest point, and any three carry it alike.
          around := (if up[1]^2 + up[2]^2 > 1e-24 then atan2(-up[2], -up[1]) else 0) + div(i - 1, 2)*2*Modelica.Constants.pi/3;
          point := {radius*cos(around), radius*sin(around), side*length/2};
        else
          point := {0, 0, side*length/2} - radius*up;
        end if;
        point := xyz + axes*point;
        depth := -height - point*T[:, 3];
        if depth > 0 then
          v := v_0 + cross(w, point)*T;
          normal := elastoGap(c*depth^n, -d*v[3]);
          sliding := max(sqrt(v[1]^2 + v[2]^2), 1e-9*vd);
          f := {-v[1], -v[2], 0}*mue*normal*tanh(sliding/vd)/sliding + {0, 0, normal};
          f_0 := f_0 + f;
          t_0 := t_0 + cross(point*T, f);
        end if;
      end for;
    end push;
  end Ground;
end Components;
