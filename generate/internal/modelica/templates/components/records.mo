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
    parameter Real goal = {{number .TestGoal}} "Position at the end of the test motion [rad or m]";
{{- if .Realistic}}
    parameter Limit limit "Limits that the servo keeps to";
    parameter Real stiffness = 1 "Gain on the position error [N.m/rad or N/m]";
    parameter Real damping = 1 "Gain on the speed error [N.m.s/rad or N.s/m]";
    parameter Real braking = 0 "Deceleration that the servo counts on, or 0 for no limit [rad/s2 or m/s2]";
    parameter Real speedGain = 1 "How steeply the effort falls near the speed limit [N.m.s/rad or N.s/m]";
{{- end}}
  end Drive;
{{- if .Realistic}}

  record Load "A link as the servos know it, to hold it against gravity"
    extends Modelica.Icons.Record;
    parameter Integer parent = 0 "Index of the parent link; 0 for the root";
    parameter SI.Mass mass = 0 "Mass";
    parameter SI.Position center[3] = {0, 0, 0} "Centre of mass in the link";
    parameter Integer drive = 0 "Drive that moves the link's own joint, counting rotational ones first; 0 for none";
    parameter Real turn[3] = {0, 0, 0} "Rotation of the link by a unit step of that drive, in its own axes [rad, per rad or m]";
    parameter Real slide[3] = {0, 0, 0} "Its translation by that step [m, per rad or m]";
  end Load;

  record Contact "A shape that can touch the ground"
    extends Modelica.Icons.Record;
    parameter Integer link = 1 "Index of its link";
    parameter Origin origin "Pose in the link";
    parameter Geometry geometry "Form and size";
    parameter Integer numCorners = 0 "Number of corners of a mesh's convex hull";
    parameter SI.TranslationalSpringConstant c = 0 "Spring constant at each point that touches";
    parameter SI.TranslationalDampingConstant d = 0 "Damping at each such point";
    parameter SI.CoefficientOfFriction mue = 0 "Coefficient of friction";
  end Contact;
{{- end}}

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
{{- if .Realistic}}
    parameter Load load[numLinks] "Weight of each link";
    parameter Integer numContacts = 0 "Number of shapes that can touch the ground";
    parameter Contact contact[numContacts] "Those shapes";
    parameter Integer maxCorners = 1 "Greatest numCorners among them";
    parameter SI.Position corners[numContacts, maxCorners, 3] = zeros(numContacts, maxCorners, 3) "Corners of each in its own frame, padded with zeros";
{{- end}}
  end Assembly;
end Records;
