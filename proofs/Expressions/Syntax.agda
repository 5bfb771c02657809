{-# OPTIONS --safe #-}

-- The functions on expressions that do not depend on the relation.
module Expressions.Syntax where

open import Prelude
open import Expressions

same : Expr → Expr → Bool
same 𝟘 𝟘 = true
same 𝟙 𝟙 = true
same (letter a) (letter b) = a == b
same (e ⊕ f) (g ⊕ h) = same e g ∧ same f h
same (e ∙ f) (g ∙ h) = same e g ∧ same f h
same (e ∥ f) (g ∥ h) = same e g ∧ same f h
same (e ⋆) (f ⋆) = same e f
same _ _ = false

same-sound : ∀ e f → So (same e f) → e ≡ f
same-sound 𝟘 𝟘 p = refl
same-sound 𝟙 𝟙 p = refl
same-sound (letter a) (letter b) p = cong letter (==-sound a b p)
same-sound (e ⊕ f) (g ⊕ h) p =
  let l , r = ∧-split (same e g) p in cong₂ _⊕_ (same-sound e g l) (same-sound f h r)
same-sound (e ∙ f) (g ∙ h) p =
  let l , r = ∧-split (same e g) p in cong₂ _∙_ (same-sound e g l) (same-sound f h r)
same-sound (e ∥ f) (g ∥ h) p =
  let l , r = ∧-split (same e g) p in cong₂ _∥_ (same-sound e g l) (same-sound f h r)
same-sound (e ⋆) (f ⋆) p = cong _⋆ (same-sound e f p)

-- Definition 5.30.
nullable : Expr → Bool
nullable 𝟘 = false
nullable 𝟙 = true
nullable (letter _) = false
nullable (e ⊕ f) = nullable e ∨ nullable f
nullable (e ∙ f) = nullable e ∧ nullable f
nullable (e ∥ f) = nullable e ∧ nullable f
nullable (e ⋆) = true

letters : Expr → List Nat
letters 𝟘 = []
letters 𝟙 = []
letters (letter a) = a ∷ []
letters (e ⊕ f) = letters e ++ letters f
letters (e ∙ f) = letters e ++ letters f
letters (e ∥ f) = letters e ++ letters f
letters (e ⋆) = letters e

-- Views, so that a proof has one case for each case of the function that it is about.

data Unit : Expr → Set where
  none : Unit 𝟘
  empty : Unit 𝟙
  other : ∀ {e} → Unit e

unit : ∀ e → Unit e
unit 𝟘 = none
unit 𝟙 = empty
unit _ = other

data Shape : Expr → Set where
  choice : ∀ e f → Shape (e ⊕ f)
  sequence : ∀ e f → Shape (e ∙ f)
  parallel : ∀ e f → Shape (e ∥ f)
  loop : ∀ e → Shape (e ⋆)
  atom : ∀ {e} → Shape e

shape : ∀ e → Shape e
shape (e ⊕ f) = choice e f
shape (e ∙ f) = sequence e f
shape (e ∥ f) = parallel e f
shape (e ⋆) = loop e
shape _ = atom

-- Constructors that simplify.

sum : Expr → Expr → Expr
sum e f with unit e | unit f
... | none | _ = f
... | _ | none = e
... | _ | _ = if same e f then e else (e ⊕ f)

-- A product in which 0 is zero and 1 is the unit.
product : (Expr → Expr → Expr) → Expr → Expr → Expr
product op e f with unit e | unit f
... | none | _ = 𝟘
... | empty | _ = f
... | other | none = 𝟘
... | other | empty = e
... | other | other = op e f

first rest : Expr → Expr
first (e ∙ _) = e
first e = e
rest (_ ∙ f) = f
rest _ = 𝟙

-- Puts one factor in front, with F* F* = F*.
prefix : Expr → Expr → Expr
prefix e f with shape e
... | loop _ = if same e (first f) then f else e ∙ f
... | _ = e ∙ f

seq : Expr → Expr → Expr
seq (e ∙ f) g = seq e (seq f g)
seq e g = product prefix e g

par : Expr → Expr → Expr
par = product _∥_

star : Expr → Expr
star 𝟘 = 𝟙
star 𝟙 = 𝟙
star (e ⋆) = e ⋆
star e = e ⋆

-- Letters that fail the test become 0.
restrict : (Nat → Bool) → Expr → Expr
restrict p 𝟘 = 𝟘
restrict p 𝟙 = 𝟙
restrict p (letter a) = if p a then letter a else 𝟘
restrict p (e ⊕ f) = sum (restrict p e) (restrict p f)
restrict p (e ∙ f) = seq (restrict p e) (restrict p f)
restrict p (e ∥ f) = par (restrict p e) (restrict p f)
restrict p (e ⋆) = star (restrict p e)

simplify : Expr → Expr
simplify = restrict (λ _ → true)
