{-# OPTIONS --safe #-}

-- Integers, states, and the values of formulas.
module Programs.Formulas where

open import Prelude

-- m − n, as an integer.
_⊖_ : Nat → Nat → Int
m ⊖ n = if m <ᵇ n then negsuc (n - m - 1) else pos (m - n)

-- Every integer is the first of these minus the second.
above below : Int → Nat
above (pos n) = n
above (negsuc n) = 0
below (pos n) = 0
below (negsuc n) = 1 + n

_+ᶻ_ _-ᶻ_ _*ᶻ_ _/ᶻ_ : Int → Int → Int
a +ᶻ b = (above a + above b) ⊖ (below a + below b)
a -ᶻ b = (above a + below b) ⊖ (below a + above b)
a *ᶻ b = (above a * above b + below a * below b) ⊖ (above a * below b + below a * above b)

-- Rounds down. Programs divide by positive constants only.
pos n /ᶻ b = pos (n / above b)
negsuc n /ᶻ b = negsuc (n / above b)

_<ᶻ_ : Int → Int → Bool
a <ᶻ b = above a + below b <ᵇ above b + below a

holds : Int → Bool
holds a = not (a =? pos 0)

bit : Bool → Int
bit b = pos (if b then 1 else 0)

data Operator : Set where
  plus minus times divide remainder equal unequal less at-most greater at-least and or : Operator

operate : Operator → Int → Int → Int
operate plus a b = a +ᶻ b
operate minus a b = a -ᶻ b
operate times a b = a *ᶻ b
operate divide a b = a /ᶻ b
operate remainder a b = a -ᶻ ((a /ᶻ b) *ᶻ b)
operate equal a b = bit (a =? b)
operate unequal a b = bit (not (a =? b))
operate less a b = bit (a <ᶻ b)
operate at-most a b = bit (not (b <ᶻ a))
operate greater a b = bit (b <ᶻ a)
operate at-least a b = bit (not (a <ᶻ b))
operate and a b = bit (holds a ∧ holds b)
operate or a b = bit (holds a ∨ holds b)

-- A variable is a position in the state.
Variable State : Set
Variable = Nat
State = List Int

data Formula : Set where
  constant : Int → Formula
  var : Variable → Formula
  negation : Formula → Formula
  binary : Operator → Formula → Formula → Formula

value : State → Formula → Int
value σ (constant n) = n
value σ (var x) = fromMaybe (pos 0) (σ ! x)
value σ (negation f) = bit (not (holds (value σ f)))
value σ (binary o f g) = operate o (value σ f) (value σ g)

_occurs-in_ : Variable → Formula → Bool
x occurs-in constant n = false
x occurs-in var y = x == y
x occurs-in negation f = x occurs-in f
x occurs-in binary o f g = x occurs-in f ∨ x occurs-in g
