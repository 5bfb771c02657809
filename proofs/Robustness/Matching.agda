{-# OPTIONS --safe #-}

open import Prelude
open import Robustness using (Program; Place)
import Robustness.Execution
import Robustness.Monitor

-- The reduced threads can follow an execution.
module Robustness.Matching (p : Program) (fences : List Place)
  (reduction : Robustness.Monitor.Reduction p fences)
  (execution : Robustness.Execution.Execution p fences) where

open import Robustness.Actions
open import Robustness.Lemmas
open import Robustness.Tables
open Robustness.Execution.Execution execution
open Robustness.Monitor.Reduction reduction
open Threads p fences

match-start : ∀ t →
  Represents t (get begin (defaults begin (upTo (length (Program.threads p)))) t) (localAt 0 t)
match-start t = subst (λ l → Represents t l (localAt 0 t))
  (sym (get-defaults begin (upTo (length (Program.threads p))) t))
  (subst (Represents t (begin t)) (sym (starts t)) (begins t))

-- The reduced thread skips step x, or has an option for it.
Matches : Nat → Local → Set
Matches x l = (action x ≡ pause × Represents (actor x) l (localAt (suc x) (actor x))) ⊎
  ∃ λ next → actor x ∈ upTo (length (Program.threads p)) × (action x , next) ∈ options (actor x) l ×
    ∀ v → (Loads x → v ≡ loaded x) → Represents (actor x) (next v) (localAt (suc x) (actor x))

matches : ∀ x {l} → Represents (actor x) l (localAt x (actor x)) → Matches x l
matches x {l} represents = by-cases (advances x)
  (λ (paused , same) → inl (paused , subst (Represents (actor x) l) (sym same) represents))
  λ (_ , offered , leads) → by-cases (simulates represents offered)
    (λ (paused , still) → inl (paused , subst (Represents (actor x) l)
      (leads 0 λ load → case trans (sym load) (cong Action.kind paused) of λ ()) still))
    λ (next , option , each) → inr (next ,
      exists (actor x) (fst (snd (offers-elim (actor x) (localAt x (actor x)) offered))) , option ,
      λ v same → subst (Represents (actor x) (next v)) (leads v same) (each v))
