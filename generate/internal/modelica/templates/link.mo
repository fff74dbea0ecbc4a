model {{.Class}} "A link; edit it freely, since updates change only its record"
{{- if .Library}}
  extends URDFModelica.Links.Link{{if .Visualization2}}_Visualization2{{end}}(redeclare parameter {{.Class}}Params linkParams);
{{- else}}
  extends Modelica.Mechanics.MultiBody.Interfaces.PartialOneFrame_a;
  extends Components.Icons.Link;
  parameter {{.Class}}Params linkParams "Values from the URDF file" {{place -80 80}};
  parameter Boolean enableCollision = true "Whether to draw the collision shapes";
  parameter Boolean enableInertial = true "Whether the link has its mass";
  Components.Body body(inertial = linkParams.inertial) if enableInertial and linkParams.hasInertia {{place 0 0}};
  Components.Shapes visual(shape = linkParams.visual) {{place 0 50}};
  Components.Shapes collision(shape = linkParams.collision) if enableCollision and linkParams.numCollisions > 0 {{place 0 -50}};
equation
  connect(frame_a, body.frame_a) {{frameLine -100 0 -10 0}};
  connect(frame_a, visual.frame_a) {{frameLine -100 0 -50 0 -50 50 -10 50}};
  connect(frame_a, collision.frame_a) {{frameLine -100 0 -50 0 -50 -50 -10 -50}};
{{- end}}
end {{.Class}};
