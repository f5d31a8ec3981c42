package cert

import (
	"math/big"
	"strings"
)

// ParseNumber reads an entry of Tables.Numbers. It returns nil unless the text is
// a decimal integer or fraction in lowest terms, with no sign but a leading minus.
func ParseNumber(text string) *big.Rat {
	if strings.Trim(text, "-/0123456789") != "" {
		return nil
	}
	n, ok := new(big.Rat).SetString(text)
	if !ok || n.RatString() != text {
		return nil
	}
	return n
}
