{-# OPTIONS --safe #-}

-- A witness names code by its point. Nothing is proved of that numbering: a checker compares the
-- code that it finds there with the code that the semantics asks for.
module Locks.Points where

open import Prelude
open import Prelude.Evidence
open import Locks

private
  inBlock : Code → Code → List Code
  inBranches : List Code → Code → List Code
  inStatement : (bare written : Statement) → Code → List Code

  inBlock [] after = []
  inBlock (s ∷ ss) after = (s ∷ ss ++ after) ∷ inStatement s s (ss ++ after) ++ inBlock ss after

  inBranches [] after = []
  inBranches (branch ∷ branches) after = inBlock branch after ++ inBranches branches after

  inStatement (either branches) _ after = inBranches branches after
  inStatement (loop body) written after = inBlock body (written ∷ after)
  inStatement (forever body) written after = inBlock body (written ∷ after)
  inStatement (labelled _ s) written after = inStatement s written after
  inStatement _ _ _ = []

-- The code that is left at each point of a body, but its end.
points : Code → List Code
points body = inBlock body []

private
  both : ∀ {A B C : Set} (f : A → B → C) {x y u v} →
    Maybe (x ≡ y) → Maybe (u ≡ v) → Maybe (f x u ≡ f y v)
  both f (just left) (just right) = just (cong₂ f left right)
  both f _ _ = nothing

  one : ∀ {A B : Set} (f : A → B) {x y} → Maybe (x ≡ y) → Maybe (f x ≡ f y)
  one f (just same) = just (cong f same)
  one f nothing = nothing

sameCode : (c d : Code) → Maybe (c ≡ d)
sameBranches : (cs ds : List Code) → Maybe (cs ≡ ds)
sameStatement : (s t : Statement) → Maybe (s ≡ t)

sameCode [] [] = just refl
sameCode (s ∷ c) (t ∷ d) = both _∷_ (sameStatement s t) (sameCode c d)
sameCode _ _ = nothing

sameBranches [] [] = just refl
sameBranches (c ∷ cs) (d ∷ ds) = both _∷_ (sameCode c d) (sameBranches cs ds)
sameBranches _ _ = nothing

sameStatement skip skip = just refl
sameStatement (acq x) (acq y) = one acq (requireEqual x y)
sameStatement (rel x) (rel y) = one rel (requireEqual x y)
sameStatement (call p xs) (call q ys) = both call (requireEqual p q) (requireEqual xs ys)
sameStatement (spawn p xs) (spawn q ys) = both spawn (requireEqual p q) (requireEqual xs ys)
sameStatement (either cs) (either ds) = one either (sameBranches cs ds)
sameStatement (loop c) (loop d) = one loop (sameCode c d)
sameStatement (forever c) (forever d) = one forever (sameCode c d)
sameStatement (labelled k s) (labelled l t) = both labelled (requireEqual k l) (sameStatement s t)
sameStatement _ _ = nothing

sameFrame : {A : Set} {{_ : Eq A}} (f g : A × Code) → Maybe (f ≡ g)
sameFrame (a , c) (b , d) = both _,_ (requireEqual a b) (sameCode c d)
