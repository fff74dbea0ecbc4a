package {{.Package}} "A URDF robot as one record, and a generic model that is built from it. Written by urdf2sim"
  extends Modelica.Icons.Package;

  record GenericParams "Every link and joint of the robot, and how they are connected"
    extends {{.Extends}};
  end GenericParams;

  record RobotRecord "What the generic model needs to know of a robot"
    extends Components.Records.Assembly;
    parameter Integer numJoints = 0 "Number of joints";
    parameter Integer numAxes = 0 "Number of joints with one axis";
    parameter Integer connectionMatrix[numJoints, 2] = zeros(numJoints, 2) "For each joint, the index of its parent link and of its child link";
    parameter Integer moveableJoints[numAxes, 2] = zeros(numAxes, 2) "For each joint with one axis, its index and its one degree of freedom";
    parameter Integer rootLink = 1 "Index of the link that is no joint's child";
    parameter Integer numLeafLinks = 1 "Number of links that carry no joint";
    parameter Integer leafLink[numLeafLinks] = ones(numLeafLinks) "Index of each";
    parameter Integer numBodies = 0 "Number of links that have inertia";
    parameter Integer bodyLink[numBodies] = zeros(numBodies) "Index of each";
    parameter Integer rotationalJoint[numRotationalJoints] = zeros(numRotationalJoints) "Index of the joint at each rotational flange";
    parameter Integer translationalJoint[numTranslationalJoints] = zeros(numTranslationalJoints) "Index of the joint at each translational flange";
    parameter Components.Records.Body link[numLinks] "Links, in file order";
    parameter Components.Records.Joint joint[numJoints] "Joints, in file order";
{{- range .ShapeKinds}}
    parameter Integer num{{title .}}s = 0 "Number of {{.}} shapes";
    parameter Components.Records.Shape {{.}}[num{{title .}}s] "The {{.}} shapes of all links";
    parameter Integer {{.}}Link[num{{title .}}s] = zeros(num{{title .}}s) "Index of the link of each";
{{- end}}
  end RobotRecord;

  model Generic "Any robot, built from its record"
    final parameter Integer numLinks = robotParams.numLinks "Number of links";
    final parameter Integer numLeafLinks = robotParams.numLeafLinks "Number of links that carry no joint";
{{- range .Domains}}
    final parameter Integer num{{.Name}}Joints = robotParams.num{{.Name}}Joints "Number of joints that have a {{.Lower}} flange";
{{- end}}
{{include "ports.mo" . | indent}}
    Components.Body body[robotParams.numBodies](inertial = {robotParams.link[i].inertial for i in robotParams.bodyLink}) {{place -40 0}};
    Joints.Joint joint[robotParams.numJoints](jointParams = robotParams.joint) {{place 0 0}};
    Shape visual[robotParams.numVisuals](shapeParams = robotParams.visual) {{place 40 20}};
    Shape collision[robotParams.numCollisions](shapeParams = robotParams.collision) if enableCollision {{place 40 -20}};
  equation
    connect(frame_a, frame_link[robotParams.rootLink]);
    for i in 1:robotParams.numBodies loop
      connect(frame_link[robotParams.bodyLink[i]], body[i].frame_a);
    end for;
    for i in 1:numLeafLinks loop
      connect(frame_b[i], frame_link[robotParams.leafLink[i]]);
    end for;
    for i in 1:robotParams.numJoints loop
      connect(frame_link[robotParams.connectionMatrix[i, 1]], joint[i].frame_a);
      connect(frame_link[robotParams.connectionMatrix[i, 2]], joint[i].frame_b);
    end for;
{{- range .Domains}}
    for i in 1:num{{.Name}}Joints loop
      connect(joint[robotParams.{{.Lower}}Joint[i]].{{.Lower}}_flange_a, {{.Lower}}_flange_a[i]);
      connect(joint[robotParams.{{.Lower}}Joint[i]].{{.Lower}}_flange_b, {{.Lower}}_flange_b[i]);
    end for;
{{- end}}
{{- range .ShapeKinds}}
    for i in 1:robotParams.num{{title .}}s loop
      connect(frame_link[robotParams.{{.}}Link[i]], {{.}}[i].frame_a);
    end for;
{{- end}}
{{include "mimics.mo" . | indent}}
  end Generic;

{{include "run.mo" . | indent}}

{{include "test.mo" . | indent}}

  model Shape "Any shape"
    parameter Components.Records.Shape shapeParams "Values from the URDF file";
    extends Components.Shapes(shape = {shapeParams});
  end Shape;

  package Joints "A model for each type of joint"
    extends Modelica.Icons.Package;

    model Joint "Any joint"
      extends Modelica.Mechanics.MultiBody.Interfaces.PartialTwoFrames;
      extends Components.Icons.Revolute;
      parameter Components.Records.Joint jointParams "Values from the URDF file";
{{- range .JointKinds}}
      {{title .Type}} {{.Type}}(jointParams = jointParams) if {{.Condition}};
{{- if .Domain}}
      Modelica.Mechanics.{{.Domain.Name}}.Interfaces.Flange_a {{.Domain.Lower}}_flange_a if {{.Condition}} "Axis, to be driven";
      Modelica.Mechanics.{{.Domain.Name}}.Interfaces.Flange_b {{.Domain.Lower}}_flange_b if {{.Condition}} "Housing, which supports the drive";
{{- end}}
{{- end}}
    equation
{{- range .JointKinds}}
      connect(frame_a, {{.Type}}.frame_a);
      connect(frame_b, {{.Type}}.frame_b);
{{- if .Domain}}
      connect({{.Domain.Lower}}_flange_a, {{.Type}}.flange_a);
      connect({{.Domain.Lower}}_flange_b, {{.Type}}.flange_b);
{{- end}}
{{- end}}
    end Joint;
{{- range .JointKinds}}

    model {{title .Type}} "A {{.Type}} joint"
      parameter Components.Records.Joint jointParams "Values from the URDF file" {{place -80 80}};
{{include "jointbody.mo" . | indent | indent}}
    end {{title .Type}};
{{- end}}
  end Joints;

{{include "components.mo" . | indent}}
  annotation (uses(Modelica(version = "4.0.0")));
end {{.Package}};
