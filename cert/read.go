package cert

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"unicode"

	"github.com/fxamacker/cbor/v2"
)

var strict = must(cbor.DecOptions{
	DupMapKey:         cbor.DupMapKeyEnforcedAPF,
	TagsMd:            cbor.TagsForbidden,
	ExtraReturnErrors: cbor.ExtraDecErrorUnknownField,
	FieldNameMatching: cbor.FieldNameMatchingCaseSensitive,
	MaxArrayElements:  math.MaxInt32,
	MaxMapPairs:       math.MaxInt32,
}.DecMode())

// lenient finds the format number in a bundle whose other fields are unknown.
var lenient = must(cbor.DecOptions{
	DupMapKey:         cbor.DupMapKeyEnforcedAPF,
	FieldNameMatching: cbor.FieldNameMatchingCaseSensitive,
	MaxArrayElements:  math.MaxInt32,
	MaxMapPairs:       math.MaxInt32,
}.DecMode())

// Read decodes a bundle, gzipped or not. It takes every unambiguous encoding of
// the format and refuses all else. Its error is an *Error.
func Read(r io.Reader, limits Limits) (*Bundle, error) {
	data, failure := unpack(r, limits.OrDefaults().Bytes)
	if failure != nil {
		return nil, failure
	}
	b, err := decode(data)
	if err == nil {
		return b, nil
	}
	if n := formatOf(data); n > Format {
		return nil, &Error{Code: CodeFormat, Message: fmt.Sprintf("the bundle is in format %d, and this checker reads format %d", n, Format)}
	}
	return nil, malformed(err)
}

// malformed keeps the message short and printable: it may quote the file.
func malformed(err error) *Error {
	message := strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return unicode.ReplacementChar
		}
		return r
	}, fmt.Sprintf("%.300s", err))
	return &Error{Code: CodeMalformed, Message: message}
}

// formatOf returns the format number of any CBOR map that has one, or else 0.
func formatOf(data []byte) uint64 {
	var version struct {
		Format cbor.RawMessage `cbor:"format"`
	}
	if lenient.Unmarshal(data, &version) != nil || len(version.Format) == 0 {
		return 0
	}
	if h := readHead(version.Format); h.major == majorUint {
		return h.value
	}
	return 0
}

// unpack reads a file, and gunzips it if need be. Every record earns a bundle
// time and memory, so a small file must not unpack to a huge one.
func unpack(r io.Reader, maxBytes int) ([]byte, *Error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(maxBytes)+1))
	switch {
	case len(data) > maxBytes:
		return nil, PastLimit("bytes", maxBytes)
	case err != nil:
		return nil, malformed(err)
	case !bytes.HasPrefix(data, []byte{0x1f, 0x8b}):
		return data, nil
	}
	room := min(int64(maxBytes), int64(maxBytes)/128+16*int64(len(data)))
	if r, err = gzip.NewReader(bytes.NewReader(data)); err == nil {
		data, err = io.ReadAll(io.LimitReader(r, room+1))
	}
	switch {
	case int64(len(data)) > room:
		return nil, &Error{Code: CodeLimit, Message: fmt.Sprintf(
			"past the bytes limit: this gzip file may unpack to %d bytes; gunzip it first, or --max-bytes raises it", room)}
	case err != nil:
		return nil, malformed(fmt.Errorf("the gzip file is damaged: %w", err))
	}
	return data, nil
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
		return nil, reword(err)
	}
	return w.bundle()
}

// reword puts the CBOR library's errors in the format's terms, not Go's.
func reword(err error) error {
	switch err := err.(type) {
	case *cbor.UnmarshalTypeError:
		if dot := strings.LastIndex(err.StructFieldName, "."); dot >= 0 {
			return fmt.Errorf("the field %q cannot hold this %s", err.StructFieldName[dot+1:], err.CBORType)
		}
		return fmt.Errorf("this %s is out of place", err.CBORType)
	case *cbor.UnknownFieldError:
		return fmt.Errorf("entry %d of the map has an unknown key", err.Index)
	}
	return err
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
