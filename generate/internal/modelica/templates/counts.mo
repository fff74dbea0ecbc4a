  final parameter Integer numLinks = {{len .Links}} "Number of links";
  final parameter Integer numLeafLinks = {{len .Leaves}} "Number of links that carry no joint";
  final parameter Integer numJoints = {{len .Joints}} "Number of joints";
{{- range .Domains}}
  final parameter Integer num{{.Name}}Joints = {{len .Joints}} "Number of joints that have a {{.Lower}} flange";
{{- end}}
