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

-- An array is consecutive variables. An element gives the first, their number, and the index.
data Formula : Set where
  constant : Int → Formula
  var : Variable → Formula
  element : Variable → Nat → Formula → Formula
  negation : Formula → Formula
  binary : Operator → Formula → Formula → Formula

-- An index is taken modulo the length. That it lies within bounds is an assertion of its own.
offset : Variable → Nat → Int → Variable
offset first size index = first + above (operate remainder index (pos size))

value : State → Formula → Int
value σ (constant n) = n
value σ (var x) = fromMaybe (pos 0) (σ ! x)
value σ (element x n i) = fromMaybe (pos 0) (σ ! offset x n (value σ i))
value σ (negation f) = bit (not (holds (value σ f)))
value σ (binary o f g) = operate o (value σ f) (value σ g)

-- What an instruction writes or loads.
data Place : Set where
  plain : Variable → Place
  cell : Variable → Nat → Formula → Place

address : State → Place → Variable
address σ (plain x) = x
address σ (cell x n i) = offset x n (value σ i)

content : Place → Formula
content (plain x) = var x
content (cell x n i) = element x n i

-- For dependencies, a cell counts as its whole array: a first variable and a length.
Span : Set
Span = Variable × Nat

span : Place → Span
span (plain x) = x , 1
span (cell x n _) = x , n

_meets_ : Span → Span → Bool
(x , m) meets (y , n) = x <ᵇ y + n ∧ y <ᵇ x + m

_occurs-in_ : Span → Formula → Bool
s occurs-in constant n = false
s occurs-in var x = s meets (x , 1)
s occurs-in element x n i = s meets (x , n) ∨ s occurs-in i
s occurs-in negation f = s occurs-in f
s occurs-in binary o f g = s occurs-in f ∨ s occurs-in g
