package cert

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"
)

func TestReadingDoesNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	b := new(Bundle)
	for i := range 300 {
		d := Decl{Sort: Constant, Name: fmt.Sprint("c", i), Notes: map[string]string{"doc": "text"}}
		for n := range uint32(60) {
			d.Types.Append(TypeVar, n, n*n*n*n)
		}
		b.Decls = append(b.Decls, d)
	}
	good := must(Encode(b))
	runtime.GOMAXPROCS(2)
	if decls, _, ok := readInParallel(good[bytes.Index(good, []byte("decls"))+5:]); !ok || len(decls) != len(b.Decls) {
		t.Fatalf("%d declarations were read in parallel", len(decls))
	}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 60 {
		data := bytes.Clone(good)
		if at := random.IntN(len(data)); i%6 == 1 {
			data = data[:at]
		} else if i > 0 {
			data[at] = []byte{0, 0x19, 0x1b, 0x61, 0x7b, 0x84, 0x9b, 0x9f, 0xa1, 0xff}[random.IntN(10)]
		}
		runtime.GOMAXPROCS(1)
		want, wantErr := decode(data)
		runtime.GOMAXPROCS(2)
		if got, err := decode(data); !reflect.DeepEqual(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Errorf("change %d: got %v, want %v", i, err, wantErr)
		}
	}
}
