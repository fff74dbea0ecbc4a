package native

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"
	"unsafe"
)

// permissions returns those of the mapping that holds an address, or "" if there is none.
func permissions(t *testing.T, address uintptr) string {
	maps, err := os.ReadFile("/proc/self/maps")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(maps)) {
		var from, to uintptr
		var flags string
		if _, err := fmt.Sscanf(line, "%x-%x %s", &from, &to, &flags); err == nil && from <= address && address < to {
			return flags
		}
	}
	return ""
}

func TestPagesAreSealedAndGivenBack(t *testing.T) {
	code, err := Load(make([]byte, 10000))
	if err != nil {
		t.Skip("this system refuses executable memory: ", err)
	}
	address := uintptr(unsafe.Pointer(&code.pages[9999]))
	if got := permissions(t, address); got != "r-xp" {
		t.Errorf("the pages are %q", got)
	}
	runtime.KeepAlive(code)
	for deadline := time.Now().Add(time.Minute); permissions(t, address) == "r-xp"; time.Sleep(time.Millisecond) {
		if runtime.GC(); time.Now().After(deadline) {
			t.Fatal("the pages outlive their code")
		}
	}
}
