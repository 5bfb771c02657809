{-# OPTIONS --safe #-}

-- Expressions over 32-bit words. A word is a number below 2^32, read in two's complement.
module Robustness.Words where

open import Agda.Builtin.Char using (primCharToNat)
open import Agda.Builtin.String using (primStringToList)
open import Prelude

Word : Set
Word = Nat

data Operator : Set where
  equal unequal less at-most greater at-least and or plus minus times bit-and : Operator
  divide remainder : Operator

data Expression : Set where
  constant : Word → Expression
  register : Nat → Expression
  negation : Expression → Expression
  binary : Operator → Expression → Expression → Expression

-- Registers and control states are numbers. A name stands for the number that has its characters
-- as digits, so different names are different numbers.
name : String → Nat
name text = foldr (λ c rest → 1 + primCharToNat c + 1114112 * rest) 0 (primStringToList text)

-- An address, shown with the name of the location there.
location : String → Word → Expression
location _ address = constant address

wrap : Nat → Word
wrap n = n % 4294967296

nonzero : Word → Bool
nonzero a = not (a == 0)

bit : Bool → Word
bit b = if b then 1 else 0

-- Adding 2^31 turns the signed order into the order of numbers.
below : Word → Word → Bool
below a b = wrap (a + 2147483648) <ᵇ wrap (b + 2147483648)

common-bits : (count : Nat) → Word → Word → Word
common-bits zero a b = 0
common-bits (suc count) a b = (a % 2) * (b % 2) + 2 * common-bits count (a / 2) (b / 2)

-- Rounds down, and is 0 unless b is positive. A negative a is -1 - n, where n = 2^32 - 1 - a.
quotient : Word → Word → Word
quotient a b =
  if below 0 b then (if below a 0 then 4294967295 - (4294967295 - a) / b else a / b) else 0

operate : Operator → Word → Word → Word
operate equal a b = bit (a == b)
operate unequal a b = bit (not (a == b))
operate less a b = bit (below a b)
operate at-most a b = bit (not (below b a))
operate greater a b = bit (below b a)
operate at-least a b = bit (not (below a b))
operate and a b = bit (nonzero a ∧ nonzero b)
operate or a b = bit (nonzero a ∨ nonzero b)
operate plus a b = wrap (a + b)
operate minus a b = wrap (a + 4294967296 - b)
operate times a b = wrap (a * b)
operate bit-and a b = common-bits 32 a b
operate divide a b = quotient a b
operate remainder a b = wrap (a + 4294967296 - wrap (b * quotient a b))

-- The first value that is listed for a register or an address, or else 0.
valueAt : List (Nat × Word) → Nat → Word
valueAt [] key = 0
valueAt ((k , v) ∷ rest) key = if k == key then v else valueAt rest key

evaluate : (registers : List (Nat × Word)) → Expression → Word
evaluate rs (constant c) = c
evaluate rs (register r) = valueAt rs r
evaluate rs (negation e) = bit (evaluate rs e == 0)
evaluate rs (binary o l r) = operate o (evaluate rs l) (evaluate rs r)
