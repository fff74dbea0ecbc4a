//go:build conformance

package conformance

import (
	"bytes"
	"context"
	"encoding/base64"
	"fmt"
	"image"
	"image/png"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// browser is a tab of headless Chromium with software WebGL.
type browser struct {
	*testing.T
	tab context.Context
	log *browserLog
}

type browserLog struct {
	sync.Mutex
	requests, errors []string
}

func newBrowser(t *testing.T) browser {
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
		chromedp.ExecPath(needProgram(t, "chromium")),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("use-angle", "swiftshader"),
		chromedp.Flag("enable-unsafe-swiftshader", true),
		chromedp.Flag("force-prefers-reduced-motion", true), // pages then start paused
	)
	limited, stop := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(stop)
	allocator, stop := chromedp.NewExecAllocator(limited, options...)
	t.Cleanup(stop)
	tab, stop := chromedp.NewContext(allocator)
	t.Cleanup(stop)
	b := browser{t, tab, new(browserLog)}
	if err := chromedp.Listen(tab, b.log.hear); err != nil {
		t.Fatal(err)
	}
	b.do(chromedp.EmulateViewport(800, 500))
	return b
}

func (l *browserLog) hear(event any) {
	l.Lock()
	defer l.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if !strings.HasPrefix(e.Request.URL, "data:") {
			l.requests = append(l.requests, e.Request.URL)
		}
	case *runtime.EventExceptionThrown:
		l.errors = append(l.errors, fmt.Sprintf("%s %+v", e.ExceptionDetails.Text, e.ExceptionDetails.Exception))
	case *runtime.EventConsoleAPICalled:
		l.errors = append(l.errors, fmt.Sprint("console.", e.Type))
	case *log.EventEntryAdded:
		// WebGL reports its errors as warnings. The driver also remarks on the tests' own reading of pixels.
		if level := e.Entry.Level; level == "error" || level == "warning" && !strings.Contains(e.Entry.Text, "ReadPixels") {
			l.errors = append(l.errors, e.Entry.Text)
		}
	}
}

// open shows a page from a file. The test fails if the page ever logs an error or asks for anything.
func (b browser) open(t *testing.T, write func(io.Writer) error) browser {
	t.Helper()
	b.T = t
	var page bytes.Buffer
	path := filepath.Join(t.TempDir(), "page.html")
	if err := write(&page); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, page.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		b.log.Lock()
		defer b.log.Unlock()
		if len(b.log.errors) > 0 || len(b.log.requests) != 1 {
			t.Errorf("errors %q; requests %q, want only the page's own", b.log.errors, b.log.requests)
		}
		b.log.errors, b.log.requests = nil, nil
	})
	b.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()))
	b.waitFor(`document.body.ariaBusy === "false"`)
	return b
}

func (b browser) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.tab, actions...); err != nil {
		b.Fatal(err)
	}
}

// eval returns an expression as text, once the page has drawn what it had to. $ and $$ find elements.
func (b browser) eval(format string, args ...any) string {
	b.Helper()
	code := `(async () => {
		const $ = (s) => document.querySelector(s), $$ = (s) => [...document.querySelectorAll(s)];
		await new Promise(requestAnimationFrame);
		return String(await (` + fmt.Sprintf(format, args...) + `));
	})()`
	text, err := chromedp.Run(b.tab, chromedp.Evaluate[string](code, chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatalf("%s: %v", format, err)
	}
	return text
}

func (b browser) numbers(format string, args ...any) []float64 {
	b.Helper()
	var numbers []float64
	for field := range strings.FieldsSeq(strings.NewReplacer(",", " ", "−", "-").Replace(b.eval(format, args...))) {
		x, err := strconv.ParseFloat(field, 64)
		if err != nil {
			b.Fatal(err)
		}
		numbers = append(numbers, x)
	}
	return numbers
}

func (b browser) waitFor(condition string) {
	b.Helper()
	for start := time.Now(); b.eval("%s", condition) != "true"; {
		if time.Since(start) > time.Minute {
			b.Fatalf("gave up waiting for %s", condition)
		}
	}
}

// click clicks with the mouse, at a share of an element's width.
func (b browser) click(selector string, share float64) {
	b.Helper()
	box := b.numbers(`["x", "y", "width", "height"].map((key) => $(%q).getBoundingClientRect()[key])`, selector)
	b.do(chromedp.MouseClickXY(box[0]+share*box[2], box[1]+box[3]/2))
}

// slide sets the range inputs that a selector finds.
func (b browser) slide(selector string, values ...float64) {
	b.Helper()
	b.eval(`$$(%q).map((e, i) => Object.assign(e, {value: %q.match(/[-.\d]+/g)[i]}).dispatchEvent(new Event("input")))`, selector, fmt.Sprint(values))
}

// picture returns the 3D view alone, without the controls that lie over it.
func (b browser) picture() image.Image {
	b.Helper()
	// The canvas can be read only just after it is drawn.
	const read = `new Promise((done) => {
		$("#toggles").dispatchEvent(new Event("change"));
		requestAnimationFrame(() => done($("#view").toDataURL()));
	})`
	_, data, _ := strings.Cut(b.eval(read), ",")
	picture, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(data)))
	if err != nil {
		b.Fatal(err)
	}
	return picture
}

// browserChange counts the pixels that differ visibly.
func browserChange(a, b image.Image) (pixels int) {
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			ra, _, ba, _ := a.At(x, y).RGBA()
			rb, _, bb, _ := b.At(x, y).RGBA()
			if max(ra, rb)-min(ra, rb)+max(ba, bb)-min(ba, bb) > 0x2000 {
				pixels++
			}
		}
	}
	return pixels
}
