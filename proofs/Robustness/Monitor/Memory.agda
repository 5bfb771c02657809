{-# OPTIONS --safe #-}

open import Prelude
open import Robustness using (Program; Place; Word; valueAt)
import Robustness.Execution

-- In an interleaving that respects happens-before, each load finds the value that it had.
module Robustness.Monitor.Memory
  (p : Program) (fences : List Place) (execution : Robustness.Execution.Execution p fences) where

open import Robustness.Actions
open import Robustness.Borderline p fences execution
open import Robustness.Lemmas
open import Robustness.Monitor p fences
open import Robustness.Tables
open Robustness.Execution.Execution execution
open Program p

private variable
  n a w x y : Nat
  order : List Nat

-- The last store to an address among the steps so far.
record Last (a w : Nat) (order : List Nat) : Set where
  field
    member : w ∈ order
    isStore : Stores w
    place : address w ≡ a
    newest : ∀ {z} → z ∈ order → Stores z → address z ≡ a → arrival z ≤ arrival w

last-new : Ready n x order → Stores x → address x ≡ a → Last a x (x ∷ order)
last-new ready store place = record
  { member = here ; isStore = store ; place = place
  ; newest = λ
    { here _ _ → ≤-refl
    ; (there i) other same → Ready.after-stores ready i other (inr store) (trans same (sym place)) } }

last-keeps : Last a w order → (So (isStoring (kindAt x)) → address x ≢ a) → Last a w (x ∷ order)
last-keeps last elsewhere = record
  { member = there member ; isStore = isStore ; place = place
  ; newest = λ { here store same → ⊥-elim (elsewhere (cong isStoring store) same) ; (there i) →
    newest i } }
  where open Last last

private
  source-done : Ready n x order → Loads x → Source w x → w ∈ order
  source-done ready load from =
    Ready.prepared ready (<-trans (Source.earlier from) (Ready.early ready)) (reads-from load from)

  positive : Stores x → 0 < arrival x
  positive store = ≤-<-chain z≤n (arrives-later store)

last-read : Ready n x order → Loads x → Last (address x) w order → Source w x
last-read {x = x} {w = w} ready load last = by-cases (reads load)
  (λ (initial , _) → opposed (positive isStore) (≤-trans seen (equal⇒≤ initial)))
  λ (z , from) → subst (λ z → Source z x)
    (arrives-alone (Source.isStore from) isStore (squeezed
      (newest (source-done ready load from) (Source.isStore from) (Source.sameAddress from))
      (≤-trans seen (equal⇒≤ (sym (Source.sameArrival from))))))
    from
  where
  open Last last

  seen : arrival w ≤ arrival x
  seen = Ready.after-stores ready member isStore (inl load) place

-- A store overwrites all that the steps so far have seen or written at its address.
overwrites : Sorted n order → Ready n x order → Stores x → y ∈ order → Accesses y →
  address y ≡ address x → arrival y < arrival x
overwrites {x = x} {y} sorted ready store i access same = by-cases access
  (λ load → by-cases (reads load)
    (λ (initial , _) → ≤-<-chain (equal⇒≤ initial) (positive store))
    λ (_ , from) → ≤-<-chain (equal⇒≤ (sym (Source.sameArrival from))) (strictly
      (sorted-closed sorted i (<-trans (Source.earlier from) (sorted-early sorted i))
        (reads-from load from))
      (Source.isStore from) (trans (Source.sameAddress from) same)))
  λ other → strictly i other same
  where
  strictly : w ∈ _ → Stores w → address w ≡ address x → arrival w < arrival x
  strictly j other at = by-cases (below-or-equal (Ready.after-stores ready j other (inr store) at)) id
    λ equal → ⊥-elim (Ready.fresh ready (subst (_∈ _) (arrives-alone other store equal) j))

private
  Content : List Nat → Word → Word → Set
  Content order a v = (valueAt initially a ≡ v × All (λ z → Stores z → address z ≢ a) order) ⊎
    ∃ λ w → Last a w order × stored w ≡ v

Values : List Nat → Table Word → Set
Values order table = ∀ a → Content order a (valueIn table a)

values-start : Values [] []
values-start a = inl (refl , λ ())

values-step : ∀ table → Ready n x order → Values order table →
  Values (x ∷ order) (memoryAfter (action x) table)
values-step {x = x} {order} table ready values a =
  set-cases (valueAt initially) (Content (x ∷ order) a) (isStoring (kindAt x)) (address x)
    (stored x) table a
    (λ store place → inr (x , last-new ready (isStoring-sound store) place , refl))
    λ elsewhere → by-cases (values a)
      (λ (same , none) → inl
        (same , λ { here store → elsewhere (cong isStoring store) ; (there i) → none i }))
      λ (w , last , same) → inr (w , last-keeps last elsewhere , same)

values-load : ∀ table → Ready n x order → Values order table → Loads x →
  valueIn table (address x) ≡ loaded x
values-load {x = x} table ready values load = by-cases (values (address x))
  (λ (same , none) → by-cases (reads load) (λ (_ , initial) → trans (sym same) initial)
    λ (_ , from) → ⊥-elim
      (none (source-done ready load from) (Source.isStore from) (Source.sameAddress from)))
  λ (_ , last , same) → trans (sym same) (Source.sameValue (last-read ready load last))
