package cert

import (
	"math/big"
	"strconv"
	"strings"
)

// ParseNumber reads an entry of Tables.Numbers. It returns nil unless the text is
// a decimal integer or fraction in lowest terms, with no sign but a leading minus.
func ParseNumber(text string) *big.Rat {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil { // by far the commonest
		if string(strconv.AppendInt(make([]byte, 0, 20), n, 10)) != text {
			return nil
		}
		z := new(big.Rat)
		z.Num().SetInt64(n) // unlike z.SetInt64, this makes no room for a denominator
		return z
	}
	if strings.Trim(text, "-/0123456789") != "" {
		return nil
	}
	n, ok := new(big.Rat).SetString(text)
	if !ok || n.RatString() != text {
		return nil
	}
	return n
}
