package plan

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/urdf2sim/urdf2sim/urdf"
)

// Names holds the identifier of the robot, and of each link and joint by its
// URDF name. Links and joints share one name space, in which case is ignored.
type Names struct {
	Robot         string
	Links, Joints map[string]string
}

// Naming holds a language's rules for identifiers. Its functions are given
// words: lower-case ASCII letters, digits and underscores, a letter first.
type Naming struct {
	// Robot and Part spell a word as the identifier of a robot, and of a link
	// or joint. They avoid the language's reserved words, and must keep a digit
	// at the end of the word.
	Robot, Part func(word string) string
	// Suffixes are what the language appends to a part's identifier to name its
	// other classes and files, such as "Params".
	Suffixes []string
}

// longestWord keeps paths within what Windows allows.
const longestWord = 80

// Assign names a robot and its parts. The result does not depend on their order.
func (n Naming) Assign(robot *urdf.Robot) Names {
	names := Names{Robot: n.Robot(Word(robot.Name, "robot")), Links: map[string]string{}, Joints: map[string]string{}}
	type part struct {
		name, word string
		rank       int // the lowest gets a word that several want
		into       map[string]string
	}
	var parts []part
	add := func(name, kind string, rank int, into map[string]string) {
		word := Word(name, kind)
		if word != name {
			rank += 2
		}
		parts = append(parts, part{name, word, rank, into})
	}
	for _, link := range robot.Links {
		add(link.Name, "link", 0, names.Links)
	}
	for _, joint := range robot.Joints {
		add(joint.Name, "joint", 1, names.Joints)
	}
	slices.SortFunc(parts, func(a, b part) int { return cmp.Or(a.rank-b.rank, strings.Compare(a.name, b.name)) })

	taken, suffixes := map[string]bool{}, append([]string{""}, n.Suffixes...)
	claim := func(p part, word string) bool {
		id := n.Part(word)
		if slices.ContainsFunc(suffixes, func(s string) bool { return taken[strings.ToLower(id+s)] }) {
			return false
		}
		for _, suffix := range suffixes {
			taken[strings.ToLower(id+suffix)] = true
		}
		p.into[p.name] = id
		return true
	}
	// Numbers are given out last, so that they never take a part's own name.
	var late []part
	for _, p := range parts {
		if !claim(p, p.word) {
			late = append(late, p)
		}
	}
	for _, p := range late {
		for number := 2; !claim(p, fmt.Sprintf("%s_%d", p.word, number)); {
			number++
		}
	}
	return names
}

var windowsDevice = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)$`)

// Word reduces any text to a word that is safe as a file name. Accents are
// dropped, and letters of other scripts become their code points. A word that
// would not start with a letter gets kind in front.
func Word(text, kind string) string {
	var letters strings.Builder
	for _, r := range norm.NFKD.String(text) {
		switch r = unicode.ToLower(r); {
		case 'a' <= r && r <= 'z' || '0' <= r && r <= '9':
			letters.WriteRune(r)
		case unicode.IsLetter(r) || unicode.IsNumber(r):
			fmt.Fprintf(&letters, "u%04x", r)
		case !unicode.IsMark(r):
			letters.WriteByte('_')
		}
	}
	word := strings.TrimLeft(letters.String(), "_")
	switch {
	case word == "":
		return kind
	case word[0] <= '9' || windowsDevice.MatchString(word):
		word = kind + "_" + word
	}
	if len(word) > longestWord {
		hash := fnv.New32a()
		hash.Write([]byte(text))
		word = fmt.Sprintf("%s_%08x", word[:longestWord-9], hash.Sum32())
	}
	return word
}
