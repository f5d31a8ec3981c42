package cert

import "github.com/fxamacker/cbor/v2"

var encoder = func() cbor.EncMode {
	options := cbor.CoreDetEncOptions()
	options.NilContainers = cbor.NilContainerAsEmpty
	return must(options.EncMode())
}()

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Encode returns the bundle in CBOR's core deterministic encoding, after the
// self-described CBOR tag. Equal bundles give equal bytes.
func Encode(b *Bundle) ([]byte, error) {
	format := uint64(Format)
	w := wireBundle{Format: &format, Names: (*list[string])(&b.Names), Decls: (*declList)(&b.Decls), Notes: b.Notes}
	return encoder.Marshal(cbor.Tag{Number: selfDescribed, Content: w})
}
