package cert

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/fxamacker/cbor/v2"
)

var strict = must(cbor.DecOptions{
	DupMapKey:         cbor.DupMapKeyEnforcedAPF,
	TagsMd:            cbor.TagsForbidden,
	ExtraReturnErrors: cbor.ExtraDecErrorUnknownField,
	FieldNameMatching: cbor.FieldNameMatchingCaseSensitive,
	MaxArrayElements:  math.MaxInt32,
}.DecMode())

// lenient finds the format number in a bundle whose other fields are unknown.
var lenient = must(cbor.DecOptions{
	DupMapKey:         cbor.DupMapKeyEnforcedAPF,
	FieldNameMatching: cbor.FieldNameMatchingCaseSensitive,
	MaxArrayElements:  math.MaxInt32,
}.DecMode())

// Read decodes a bundle, gzipped or not. It takes every unambiguous encoding of
// the format and refuses all else. Its error is an *Error.
func Read(r io.Reader, limits Limits) (*Bundle, error) {
	maxBytes := limits.OrDefaults().Bytes
	data, err := readAll(r, maxBytes)
	switch {
	case len(data) > maxBytes:
		return nil, PastLimit("bytes", maxBytes)
	case err != nil:
		return nil, &Error{Code: CodeMalformed, Message: err.Error()}
	}
	b, err := decode(data)
	if err == nil {
		return b, nil
	}
	var version struct {
		Format any `cbor:"format"`
	}
	if lenient.Unmarshal(data, &version) == nil {
		if n, ok := version.Format.(uint64); ok && n > Format {
			return nil, &Error{Code: CodeFormat, Message: fmt.Sprintf("the bundle is in format %d, and this checker reads format %d", n, Format)}
		}
	}
	return nil, &Error{Code: CodeMalformed, Message: err.Error()}
}

// readAll returns the unpacked data, or its first maxBytes+1 bytes.
func readAll(r io.Reader, maxBytes int) ([]byte, error) {
	buffered := bufio.NewReader(r)
	r = buffered
	if magic, _ := buffered.Peek(2); bytes.Equal(magic, []byte{0x1f, 0x8b}) {
		var err error
		if r, err = gzip.NewReader(r); err != nil {
			return nil, err
		}
	}
	return io.ReadAll(io.LimitReader(r, int64(min(maxBytes, math.MaxInt-1))+1))
}

func decode(data []byte) (*Bundle, error) {
	if len(data) == 0 {
		return nil, errors.New("the file is empty")
	}
	start := 0
	if h := readHead(data); h.major == majorTag && h.value == selfDescribed && h.size < len(data) {
		start = h.size
	}
	if readHead(data[start:]).major != majorMap {
		return nil, errors.New("this is not a bundle: it does not start with a CBOR map")
	}
	if err := checkItems(data, start); err != nil {
		return nil, err
	}
	var w wireBundle
	if err := strict.Unmarshal(data[start:], &w); errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, fmt.Errorf("the file is cut short: it ends at byte %d, inside the bundle", len(data))
	} else if err != nil {
		return nil, err
	}
	return w.bundle()
}

// checkItems refuses every kind of item that the format has no use for. The
// CBOR library would read null as 0 and simple(5) as 5.
func checkItems(data []byte, at int) error {
	for at < len(data) {
		h := readHead(data[at:])
		switch code := data[at]; {
		case h.major == majorText:
			at += int(min(h.value, uint64(len(data))))
		case h.major == majorUint, h.major == majorArray, h.major == majorMap:
		case code == falseCode, code == trueCode, code == breakCode:
		default:
			return fmt.Errorf("byte %d: a bundle holds only maps, arrays, text, unsigned integers and booleans, not the item 0x%02x", at, code)
		}
		at += h.size
	}
	return nil
}
