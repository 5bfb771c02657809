{-# OPTIONS --safe #-}

open import Prelude
open import Trace

-- What holds of trace equivalence under any relation.
module Trace.Basics {Letter : Set} (relation : Independence Letter) where

open Traces relation

private variable
  c d : Context
  a b : Letter
  r s t : Word

∼-cons : ∀ a → s ∼[ next c a ] t → a ∷ s ∼[ c ] a ∷ t
∼-cons x (swap u a b v i) = swap (x ∷ u) a b v i
∼-cons x ∼-refl = ∼-refl
∼-cons x (∼-sym e) = ∼-sym (∼-cons x e)
∼-cons x (∼-trans e f) = ∼-trans (∼-cons x e) (∼-cons x f)

∼-prefix : ∀ u → s ∼[ run c u ] t → u ++ s ∼[ c ] u ++ t
∼-prefix [] e = e
∼-prefix (a ∷ u) e = ∼-cons a (∼-prefix u e)

∼-suffix : ∀ w → s ∼[ c ] t → s ++ w ∼[ c ] t ++ w
∼-suffix w (swap u a b v i)
  rewrite ++-assoc u (a ∷ b ∷ v) w | ++-assoc u (b ∷ a ∷ v) w = swap u a b (v ++ w) i
∼-suffix w ∼-refl = ∼-refl
∼-suffix w (∼-sym e) = ∼-sym (∼-suffix w e)
∼-suffix w (∼-trans e f) = ∼-trans (∼-suffix w e) (∼-suffix w f)

∼-equal : s ≡ t → s ∼[ c ] t
∼-equal refl = ∼-refl

-- No continuation tells the two contexts apart.
Alike : Context → Context → Set
Alike c d = ∀ w a b → independent (run c w) a b ≡ independent (run d w) a b

alike-next : ∀ a → Alike c d → Alike (next c a) (next d a)
alike-next a alike w = alike (a ∷ w)

∼-alike : Alike c d → s ∼[ c ] t → s ∼[ d ] t
∼-alike alike (swap u a b v i) = swap u a b v (trans (sym (alike u a b)) i)
∼-alike alike ∼-refl = ∼-refl
∼-alike alike (∼-sym e) = ∼-sym (∼-alike alike e)
∼-alike alike (∼-trans e f) = ∼-trans (∼-alike alike e) (∼-alike alike f)

-- Pull c a t r: an a of t slides to the front, and r is what remains.
data Pull (c : Context) (a : Letter) : Word → Word → Set where
  front : Pull c a (a ∷ r) r
  past : I c b a → Pull (next c b) a t r → Pull c a (b ∷ t) (b ∷ r)

pull-sound : Pull c a t r → t ∼[ c ] a ∷ r
pull-sound front = ∼-refl
pull-sound (past i p) = ∼-trans (∼-cons _ (pull-sound p)) (swap [] _ _ _ i)

pull-alike : Alike c d → Pull c a t r → Pull d a t r
pull-alike alike front = front
pull-alike alike (past i p) =
  past (trans (sym (alike [] _ _)) i) (pull-alike (alike-next _ alike) p)

-- Equivalence keeps the subword of any set of letters of which no two different ones ever commute.
projection : (keep : Letter → Bool) →
  (∀ {c a b} → So (keep a) → So (keep b) → I c a b → a ≡ b) →
  s ∼[ c ] t → filter keep s ≡ filter keep t
projection keep rigid (swap (x ∷ u) a b v i) =
  cong (λ w → if keep x then x ∷ w else w) (projection keep rigid (swap u a b v i))
projection keep rigid (swap [] a b v i) with keep a in keepA | keep b in keepB
... | true | true rewrite rigid keepA keepB i = refl
... | true | false = refl
... | false | true = refl
... | false | false = refl
projection keep rigid ∼-refl = refl
projection keep rigid (∼-sym e) = sym (projection keep rigid e)
projection keep rigid (∼-trans e f) = trans (projection keep rigid e) (projection keep rigid f)
