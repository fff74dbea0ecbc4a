package Components "The parts that the robot is built from"
  extends Modelica.Icons.UtilitiesPackage;
  import Modelica.Units.SI;
  import Modelica.Mechanics.MultiBody;
  import Modelica.Mechanics.MultiBody.Frames;

{{include "records.mo" . | indent}}

{{include "icons.mo" . | indent}}

{{include "parts.mo" . | indent}}

{{if .Visualization2}}{{include "visualization2.mo" . | indent}}{{else}}{{include "shape.mo" . | indent}}{{end}}

{{include "axes.mo" . | indent}}

{{include "joints.mo" . | indent}}

{{include "drives.mo" . | indent}}
{{- if .Realistic}}

{{include "gravity.mo" . | indent}}
{{- end}}

{{include "ground.mo" . | indent}}
end Components;
