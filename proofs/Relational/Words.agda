{-# OPTIONS --safe #-}

-- Machine words, as the numbers below 2^64, and the operators on them. Definitions only.
module Relational.Words where

open import Prelude

Word : Set
Word = Nat

data Operator : Set where
  add sub mul divide divideUnsigned and or xor : Operator
  shiftLeft shiftRight shiftRightUnsigned equal less lessUnsigned : Operator

bit : Bool → Word
bit b = if b then 1 else 0

private
  2^63 2^64 : Nat
  2^63 = 9223372036854775808
  2^64 = 18446744073709551616

  power : Nat → Nat
  power zero = 1
  power (suc n) = 2 * power n

  negative : Word → Bool
  negative a = 2^63 ≤ᵇ a

  invert : Word → Word
  invert a = 2^64 - 1 - a

  negateIf : Bool → Word → Word
  negateIf b a = if b then (2^64 - a) % 2^64 else a

  differ : Bool → Bool → Bool
  differ x y = if x then not y else y

  -- Combines so many low bits of two numbers, place by place. Two zeros must give zero.
  bitwise : (Bool → Bool → Bool) → Nat → Word → Word → Word
  bitwise f zero _ _ = 0
  bitwise f (suc n) a b =
    if a + b == 0 then 0 else bit (f (a % 2 == 1) (b % 2 == 1)) + 2 * bitwise f n (a / 2) (b / 2)

-- A quotient by 0 is 0.
compute : Operator → Word → Word → Word
compute add a b = (a + b) % 2^64
compute sub a b = (a + 2^64 - b) % 2^64
compute mul a b = (a * b) % 2^64
compute divide a b =
  negateIf (differ (negative a) (negative b)) (negateIf (negative a) a / negateIf (negative b) b)
compute divideUnsigned a b = a / b
compute and a b = bitwise _∧_ 64 a b
compute or a b = bitwise _∨_ 64 a b
compute xor a b = bitwise differ 64 a b
compute shiftLeft a b = (a * power (b % 64)) % 2^64
compute shiftRight a b =
  if negative a then invert (invert a / power (b % 64)) else a / power (b % 64)
compute shiftRightUnsigned a b = a / power (b % 64)
compute equal a b = bit (a == b)
compute less a b = bit ((a + 2^63) % 2^64 <ᵇ (b + 2^63) % 2^64)
compute lessUnsigned a b = bit (a <ᵇ b)
