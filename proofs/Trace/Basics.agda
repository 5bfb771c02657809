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
