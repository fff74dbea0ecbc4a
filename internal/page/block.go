package page

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
)

// block holds the page's long arrays of numbers, little-endian.
type block []byte

// span is where an array lies in the block.
type span struct {
	Offset int `json:"offset"` // in bytes
	Count  int `json:"count"`
}

func appendTo[T int8 | int32 | float32 | float64](b *block, numbers []T) span {
	// A typed array must start at a multiple of its element's size.
	*b = append(*b, make([]byte, -len(*b)&7)...)
	s := span{len(*b), len(numbers)}
	*b, _ = binary.Append(*b, binary.LittleEndian, numbers) // fails only for other types
	return s
}

func appendSingles(dst []float32, numbers []float64) []float32 {
	for _, x := range numbers {
		dst = append(dst, float32(x))
	}
	return dst
}

func (b block) packed() ([]byte, error) {
	var packed bytes.Buffer
	zip, err := gzip.NewWriterLevel(&packed, 3) // higher levels gain little on floats, and take long
	if err != nil {
		return nil, err
	}
	if _, err := zip.Write(b); err != nil {
		return nil, err
	}
	err = zip.Close()
	return packed.Bytes(), err
}
