package native

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func allocate(size int) ([]byte, error) {
	start, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_COMMIT|windows.MEM_RESERVE, windows.PAGE_READWRITE)
	if err != nil {
		return nil, err
	}
	return unsafe.Slice(*(**byte)(unsafe.Pointer(&start)), size), nil // the address is outside the Go heap
}

func address(pages []byte) uintptr { return uintptr(unsafe.Pointer(&pages[0])) }

func seal(pages []byte) error {
	var before uint32
	return windows.VirtualProtect(address(pages), uintptr(len(pages)), windows.PAGE_EXECUTE_READ, &before)
}

func release(pages []byte) {
	_ = windows.VirtualFree(address(pages), 0, windows.MEM_RELEASE) // fails only for pages that allocate did not return
}
