package promise

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
)

const module = "github.com/urdf2sim/urdf2sim/"

// publicPackages loads every package that users can import, as the compiler sees it.
func publicPackages(t *testing.T) (packages []*types.Package) {
	list := func(args ...string) []string {
		output, err := exec.CommandContext(t.Context(), "go", append([]string{"list"}, args...)...).Output()
		if err != nil {
			t.Fatal(err)
		}
		return strings.Split(strings.TrimSpace(string(output)), "\n")
	}
	var paths []string
	for _, path := range list("-f", `{{if and (ne .Name "main") .GoFiles}}{{.ImportPath}}{{end}}`, module+"...") {
		if !strings.Contains(path, "/internal") {
			paths = append(paths, path)
		}
	}
	exports := map[string]string{}
	for _, line := range list(append([]string{"-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}, paths...)...) {
		path, file, _ := strings.Cut(line, " ")
		exports[path] = file
	}
	load := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	for _, path := range paths {
		pkg, err := load.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		packages = append(packages, pkg)
	}
	return packages
}

// spell writes a type without the names of parameters, which are free to change.
func spell(typ types.Type) string {
	if signature, ok := typ.(*types.Signature); ok {
		unnamed := func(tuple *types.Tuple) *types.Tuple {
			var vars []*types.Var
			for v := range tuple.Variables() {
				vars = append(vars, types.NewParam(0, nil, "", v.Type()))
			}
			return types.NewTuple(vars...)
		}
		typ = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return strings.ReplaceAll(types.TypeString(typ, nil), module, "")
}

func describe(name string, object types.Object) (items []string) {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, spell(object.Type()), object.Val())}
	case *types.TypeName:
		fields, isStruct := object.Type().Underlying().(*types.Struct)
		if !isStruct {
			items = []string{name + " type " + spell(object.Type().Underlying())}
		} else {
			items = []string{name + " type struct"}
			for field := range fields.Fields() {
				if field.Exported() {
					items = append(items, name+"."+field.Name()+" field "+spell(field.Type()))
				}
			}
		}
		for selection := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
			method, receiver := selection.Obj(), "pointer"
			if types.NewMethodSet(object.Type()).Lookup(method.Pkg(), method.Name()) != nil {
				receiver = "value"
			}
			if method.Exported() {
				items = append(items, fmt.Sprintf("%s.%s %s method %s", name, method.Name(), receiver, spell(method.Type())))
			}
		}
		return items
	default:
		return []string{name + " " + spell(object.Type())}
	}
}

func TestExportedNames(t *testing.T) {
	var offered []string
	for _, pkg := range publicPackages(t) {
		for _, name := range pkg.Scope().Names() {
			if object := pkg.Scope().Lookup(name); object.Exported() {
				offered = append(offered, describe(strings.TrimPrefix(pkg.Path(), module)+"."+name, object)...)
			}
		}
	}
	for _, item := range offered {
		if strings.Contains(item, "internal/") {
			t.Errorf("users cannot name a type in %s", item)
		}
	}
	Keep(t, "testdata/api.txt", offered)
}
