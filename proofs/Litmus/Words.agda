{-# OPTIONS --safe #-}

-- Machine words, as the numbers below 2^64, and the operators of litmus tests on them.
module Litmus.Words where

open import Prelude

Word : Set
Word = Nat

2^31 2^32 2^63 2^64 : Nat
2^31 = 2147483648
2^32 = 4294967296
2^63 = 9223372036854775808
2^64 = 18446744073709551616

data Operator : Set where
  add sub mul and or xor equal less : Operator

bit : Bool → Word
bit b = if b then 1 else 0

-- Combines so many low bits of two numbers, place by place. Two zeros must give zero.
bitwise : (Bool → Bool → Bool) → Nat → Word → Word → Word
bitwise f zero      _ _ = 0
bitwise f (suc n) a b =
  if a + b == 0 then 0
  else bit (f (a % 2 == 1) (b % 2 == 1)) + 2 * bitwise f n (a / 2) (b / 2)

compute : Operator → Word → Word → Word
compute add   a b = (a + b) % 2^64
compute sub   a b = (a + 2^64 - b) % 2^64
compute mul   a b = (a * b) % 2^64
compute and   a b = bitwise _∧_ 64 a b
compute or    a b = bitwise _∨_ 64 a b
compute xor   a b = bitwise (λ x y → if x then not y else y) 64 a b
compute equal a b = bit (a == b)
compute less  a b = bit ((a + 2^63) % 2^64 <ᵇ (b + 2^63) % 2^64)

-- What an access of 32 or 64 bits moves.
fit : Nat → Word → Word
fit bits w = if bits == 32 then w % 2^32 else w

data Type : Set where
  int32 uint32 int64 uint64 : Type

cast : Type → Word → Word
cast int32  w = if w % 2^32 <ᵇ 2^31 then w % 2^32 else w % 2^32 + (2^64 - 2^32)
cast uint32 w = w % 2^32
cast _      w = w
