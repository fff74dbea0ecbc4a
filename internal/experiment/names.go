package experiment

import (
	"strings"

	"github.com/urdf2sim/urdf2sim/internal/suggest"
	"github.com/urdf2sim/urdf2sim/internal/yamlfile"
)

// Match reports whether a name fits a pattern, in which * stands for any text.
func Match(pattern, name string) bool {
	parts := strings.Split(pattern, "*")
	rest, ok := strings.CutPrefix(name, parts[0])
	if len(parts) == 1 || !ok {
		return name == pattern
	}
	for _, part := range parts[1 : len(parts)-1] {
		if _, rest, ok = strings.Cut(rest, part); !ok {
			return false
		}
	}
	return strings.HasSuffix(rest, parts[len(parts)-1])
}

// names is the links or joints that a key may mean.
type names struct {
	what  string
	list  []string
	index map[string]int
}

func (n *names) add(name string) {
	if n.index == nil {
		n.index = map[string]int{}
	}
	n.index[name], n.list = len(n.list), append(n.list, name)
}

func (n *names) has(name string) bool {
	_, ok := n.index[name]
	return ok
}

// known reports whether there is such a name, and complains if not.
func (b *builder) known(among *names, name string, at *yamlfile.Node) bool {
	switch {
	case among.has(name):
		return true
	case len(b.problems) >= yamlfile.MostProblems:
	case among == &b.driven && b.moving.has(name):
		b.fail(at, "joint %q has more than one axis, and so cannot have a drive", name)
	case among != &b.links && b.joints.has(name):
		_, err := b.Model.Joint(name)
		b.check(at, err)
	default:
		b.fail(at, "there is no %s %q%s", among.what, name, suggest.Hint(name, among.list))
	}
	return false
}

// matching returns what a name or a pattern stands for, and complains if that is nothing.
func (b *builder) matching(among *names, pattern *yamlfile.Node) (found []string) {
	if among.has(pattern.Text) || !strings.Contains(pattern.Text, "*") {
		if !b.known(among, pattern.Text, pattern) {
			return nil
		}
		return []string{pattern.Text}
	}
	for _, name := range among.list {
		if Match(pattern.Text, name) {
			found = append(found, name)
		}
	}
	if found == nil {
		b.fail(pattern, "no %s fits the pattern %q", among.what, pattern.Text)
	}
	return found
}

// matchingLinks returns the links of a list of names and patterns, each once.
func (b *builder) matchingLinks(where yamlfile.Where, key string, patterns []string) []string {
	var found names
	for i := range patterns {
		for _, name := range b.matching(&b.links, where.Item(key, i)) {
			if !found.has(name) {
				found.add(name)
			}
		}
	}
	return found.list
}
