{-# OPTIONS --safe #-}

open import Prelude
open import Trace

-- Under consistency and coherence, which letters can come first does not depend on the word
-- chosen from a class, and a common first letter cancels.
module Trace.Cancellation {Letter : Set} (relation : Independence Letter) where

open Traces relation
open import Trace.Basics relation

private variable
  c : Context
  a b : Letter
  r s t : Word

-- Consistency, one swap at a time.
Diamond : Context → Set
Diamond c = ∀ {a b} → I c a b → Alike (next (next c a) b) (next (next c b) a)

-- Consistency and coherence from this context on.
Lawful : Context → Set
Lawful c = ∀ w → Diamond (run c w) × CoherentAt (run c w)

lawful-next : ∀ a → Lawful c → Lawful (next c a)
lawful-next a laws w = laws (a ∷ w)

lawful-run : ∀ u → Lawful c → Lawful (run c u)
lawful-run [] laws = laws
lawful-run (a ∷ u) laws = lawful-run u (lawful-next a laws)

module Laws {c} (laws : Lawful c) where
  open CoherentAt (snd (laws [])) public

  diamond : Diamond c
  diamond = fst (laws [])

lawful : Consistent → Coherent → Lawful start
lawful consistent coherent u = diamond , coherent u
  where
  diamond : Diamond (run start u)
  diamond {a} {b} i w x y
    with consistent {a = x} {y} (swap u a b w i) | consistent {a = x} {y} (∼-sym (swap u a b w i))
  ... | forth | back
    rewrite foldl-++ next start u (a ∷ b ∷ w) | foldl-++ next start u (b ∷ a ∷ w) =
    So-ext forth back

lawful-sound : Lawful start → Consistent × Coherent
lawful-sound laws = (λ e → trans (sym (same e))) , λ u → snd (laws u)
  where
  same : s ∼ t → independent (run start s) a b ≡ independent (run start t) a b
  same (swap u a b v i)
    rewrite foldl-++ next start u (a ∷ b ∷ v) | foldl-++ next start u (b ∷ a ∷ v) =
    fst (laws u) i v _ _
  same ∼-refl = refl
  same (∼-sym e) = sym (same e)
  same (∼-trans e f) = trans (same e) (same f)

private
  Follows : Context → Word → Word → Set
  Follows c s t = ∀ {a r} → Pull c a s r → ∃ λ r′ → Pull c a t r′ × r ∼[ next c a ] r′

  follows-swap : Lawful c → ∀ u a b v → I (run c u) a b →
    Follows c (u ++ a ∷ b ∷ v) (u ++ b ∷ a ∷ v)
  follows-swap laws [] a b v i front = _ , past (Laws.symmetric laws i) front , ∼-refl
  follows-swap laws [] a b v i (past _ front) = _ , front , ∼-refl
  follows-swap {c} laws [] a b v ab {x} (past ax (past bx′ p)) =
    _ , past bx (past (coherence₂ ab bx ax) (pull-alike (diamond ab) p))
      , swap [] a b _ (coherence₂ ax (symmetric bx) ab)
    where
    open Laws laws
    bx : I c b x
    bx = coherence₃ (symmetric ab) ax bx′
  follows-swap laws (y ∷ u) a b v i front = _ , front , swap u a b v i
  follows-swap laws (y ∷ u) a b v i (past j p) =
    let _ , q , e = follows-swap (lawful-next y laws) u a b v i p
    in _ , past j q , ∼-cons y (∼-alike (Laws.diamond laws j) e)

  follows-trans : Follows c r s → Follows c s t → Follows c r t
  follows-trans f g p = let _ , q , e = f p ; _ , q′ , e′ = g q in _ , q′ , ∼-trans e e′

  follows : Lawful c → s ∼[ c ] t → Follows c s t × Follows c t s
  follows laws (swap u a b v i) =
    follows-swap laws u a b v i , follows-swap laws u b a v (CoherentAt.symmetric (snd (laws u)) i)
  follows laws ∼-refl = (λ p → _ , p , ∼-refl) , (λ p → _ , p , ∼-refl)
  follows laws (∼-sym e) = snd (follows laws e) , fst (follows laws e)
  follows laws (∼-trans e f) =
    follows-trans (fst (follows laws e)) (fst (follows laws f)) ,
    follows-trans (snd (follows laws f)) (snd (follows laws e))

pull-∼ : Lawful c → s ∼[ c ] t → Pull c a s r → ∃ λ r′ → Pull c a t r′ × r ∼[ next c a ] r′
pull-∼ laws e = fst (follows laws e)

cancel : Lawful c → a ∷ s ∼[ c ] a ∷ t → s ∼[ next c a ] t
cancel laws e with pull-∼ laws e front
... | _ , front , rest = rest
... | _ , past i _ , _ = ⊥-elim (Laws.irreflexive laws i)

cancel-prefix : ∀ u → Lawful c → u ++ s ∼[ c ] u ++ t → s ∼[ run c u ] t
cancel-prefix [] laws e = e
cancel-prefix (a ∷ u) laws e = cancel-prefix u (lawful-next a laws) (cancel laws e)
