model {{.Class}} "A {{.Type}} joint; edit it freely, since updates change only its record"
{{- if .Library}}
  extends URDFModelica.Joints.{{title .Type}}(redeclare parameter {{.Class}}Params jointParams);
{{- else}}
  parameter {{.Class}}Params jointParams "Values from the URDF file" {{place -80 80}};
{{include "jointbody.mo" .}}
{{- end}}
end {{.Class}};
