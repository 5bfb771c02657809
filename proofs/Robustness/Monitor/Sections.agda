{-# OPTIONS --safe #-}

open import Prelude
open import Robustness using (Program; Place)
import Robustness.Execution

-- In an interleaving that respects happens-before, no section uses a reservation that it has lost.
module Robustness.Monitor.Sections
  (p : Program) (fences : List Place) (execution : Robustness.Execution.Execution p fences) where

open import Robustness.Actions
open import Robustness.Borderline p fences execution
open import Robustness.Lemmas
open import Robustness.Monitor p fences
open import Robustness.Monitor.Memory p fences execution using (overwrites)
open import Robustness.Tables
open Robustness.Execution.Execution execution

private
  variable
    n j t x y : Nat
    order : List Nat
    s : Sections

  -- Thread t holds the lock after its step y, and has not unlocked since.
  record Open (order : List Nat) (t y : Nat) : Set where
    field
      member : y ∈ order
      own : actor y ≡ t
      held : holderAt (suc y) ≡ just t
      unbroken : ∀ {z} → z ∈ order → y precedes z → kindAt z ≢ unlocking

  open-before : Ready n x order → Open order (actor x) y → y < x
  open-before ready section = snd (Ready.after-own ready (Open.member section) (Open.own section))

  open-held : Ready n x order → Open order (actor x) y → y < j → j ≤ x → holderAt j ≡ just (actor x)
  open-held {x = x} ready section after before = persists (λ k → holderAt k ≡ just (actor x)) held
    (λ y<k k<j still → keeps still λ same →
      unbroken (Ready.own-done ready (same , ≤-trans k<j before)) (trans own (sym same) , y<k))
    after
    where open Open section

  open-keeps : (actor x ≡ t → kindAt x ≢ unlocking) → Open order t y → Open (x ∷ order) t y
  open-keeps stays section = record
    { member = there member ; own = own ; held = held
    ; unbroken = λ { here (same , _) → stays (trans (sym same) own) ; (there i) → unbroken i } }
    where open Open section

  open-new : Ready n x order → holderAt (suc x) ≡ just (actor x) → Open (x ∷ order) (actor x) x
  open-new ready held = record
    { member = here ; own = refl ; held = held
    ; unbroken = λ
      { here (_ , later) _ → <-irrefl later
      ; (there i) later _ → Ready.latest ready i (program-order later) } }

  Intruder : List Nat → Nat → Nat → Set
  Intruder order y z = Stores z × actor z ≢ actor y × address z ≡ address y × arrival y < arrival z

  Justified : List Nat → Reservation → Set
  Justified order (t , a , lost) =
    ∃ λ y → Open order t y × Accesses y × address y ≡ a × (So lost → Any (Intruder order y) order)

  justified-keeps : ∀ {r} → (actor x ≡ fst r → kindAt x ≢ unlocking) → Justified order r →
    Justified (x ∷ order) r
  justified-keeps stays (y , section , access , place , intruder) =
    y , open-keeps stays section , access , place ,
      λ lost → let z , i , is = intruder lost in z , there i , is

record Locked (order : List Nat) (s : Sections) : Set where
  field
    entered : All (λ t → ∃ (Open order t)) (Sections.inside s)
    justified : All (Justified order) (Sections.reserved s)

locked-start : Locked [] (sections [] [])
locked-start = record { entered = λ () ; justified = λ () }

inside-holds : Ready n x order → Locked order s → So (actor x ∈? Sections.inside s) →
  holderAt x ≡ just (actor x)
inside-holds ready locked inside = let _ , section = Locked.entered locked (∈?-sound _ _ inside) in
  open-held ready section (open-before ready section) ≤-refl

accesses : So (isAccess (kindAt x)) → Accesses x
accesses {x} ok = by-cases (∨-split (isLoad (kindAt x)) ok) (inl ∘ isLoad-sound)
  (inr ∘ isStoring-sound)

private
  -- The other thread's store would have reached memory while the lock was held.
  no-intruder : ∀ {a} → Ready n x order → Accesses x → address x ≡ a →
    ¬ Justified order (actor x , a , true)
  no-intruder {x = x} ready access refl (y , section , first , place , intruder)
    with z , i , store , other , same , later ← intruder refl =
    other (trans (arrival-admitted store held) (sym (Open.own section)))
    where
    seen : arrival z ≤ arrival x
    seen = Ready.after-stores ready i store access (trans same place)

    holds : holderAt x ≡ just (actor x)
    holds = open-held ready section (open-before ready section) ≤-refl

    held-later : x < arrival z → Accesses x → holderAt (arrival z) ≡ just (actor x)
    held-later late (inr own) = held-until-arrival own ≤-refl holds (<⇒≤ late) seen
    held-later late (inl load) = by-cases (reads load)
      (λ (initial , _) → opposed (≤-trans late seen) (≤-trans (equal⇒≤ initial) z≤n))
      λ (w , from) → let before = ≤-trans seen (equal⇒≤ (sym (Source.sameArrival from))) in
        by-cases (Source.visible from) (λ early → opposed early (≤-trans (<⇒≤ late) before))
          λ own → trans (held-until-arrival (Source.isStore from) (<⇒≤ (Source.earlier from))
            (trans holds (cong just (sym own))) (<⇒≤ late) before) (cong just own)

    held : holderAt (arrival z) ≡ just (actor x)
    held = by-cases (below-or-not x (arrival z)) (λ late → held-later late access)
      (open-held ready section (still-pending first store (sym same) later))

reservations-kept : Ready n x order → Locked order s → So (keepsReservations (actor x) (action x) s)
reservations-kept {x = x} ready locked = ⇒-by (isAccess (kindAt x)) λ access → not-intro _ λ lost →
  no-intruder ready (accesses access) refl (Locked.justified locked (∈?-sound _ _ lost))

locked-step : Sorted n order → Ready n x order → Locked order s →
  Locked (x ∷ order) (sectionsAfter (actor x) (action x) s (kindAt x))
locked-step {order = order} {x} {s} sorted ready locked = go (kindAt x) refl
  where
  open Locked locked
  open Sections s

  module Staying (stays : kindAt x ≢ unlocking) where
    entered′ : All (λ t → ∃ (Open (x ∷ order) t)) inside
    entered′ i = let y , section = entered i in y , open-keeps (λ _ → stays) section

    justified′ : All (Justified (x ∷ order)) reserved
    justified′ i = justified-keeps (λ _ → stays) (justified i)

    reserving : ∀ list → Accesses x → All (Justified (x ∷ order)) list →
      All (Justified (x ∷ order)) (reserve (actor x) (action x) s list)
    reserving list access each = added (actor x ∈? inside) λ
      { within here →
        x , open-new ready (keeps (inside-holds ready locked within) λ _ → stays) , access ,
          refl , λ ()
      ; _ (there old) → each old }
      where
      new : Reservation
      new = actor x , address x , false

      added : ∀ {key} b → (∀ {r} → So b → r ∈ new ∷ list → Justified (x ∷ order) r) →
        All (Justified (x ∷ order)) (if b then include key new list else list)
      added false _ = each
      added {key} true all-justified i = all-justified refl (include-elim key new list i)

    losing : Stores x → All (Justified (x ∷ order)) (map (lose (actor x) (action x) s) reserved)
    losing store i with ∈-map-split _ reserved i
    ... | (u , at , true) , old , refl = justified′ old
    ... | (u , at , false) , old , refl = let y , section , access , place , _ = justified old in
      y , open-keeps (λ _ → stays) section , access , place , λ hit →
        let same = trans place (==-sound _ _ (∧-left (at == address x) hit))
        in x , here , store ,
          (λ own → not-elim (∧-right (at == address x) hit)
            (=?-complete (trans own (Open.own section)))) ,
          sym same , overwrites sorted ready store (Open.member section) access same

  others : ∀ {u} → So (not (actor x == u)) → actor x ≡ u → kindAt x ≢ unlocking
  others differ same _ = not-elim differ (=?-complete same)

  go : ∀ kind → kindAt x ≡ kind → Locked (x ∷ order) (sectionsAfter (actor x) (action x) s kind)
  go quiet is = record { entered = entered′ ; justified = justified′ }
    where open Staying (λ unlocks → case trans (sym is) unlocks of λ ())
  go loading is = record { entered = entered′ ; justified = reserving _ (inl is) justified′ }
    where open Staying (λ unlocks → case trans (sym is) unlocks of λ ())
  go storing is = record { entered = entered′ ; justified = reserving _ (inr is) (losing is) }
    where open Staying (λ unlocks → case trans (sym is) unlocks of λ ())
  go locking is = record { entered = entering ∘ include-elim id _ inside ; justified = justified′ }
    where
    open Staying (λ unlocks → case trans (sym is) unlocks of λ ())

    entering : t ∈ actor x ∷ inside → ∃ (Open (x ∷ order) t)
    entering here = x , open-new ready (acquires is)
    entering (there i) = entered′ i
  go unlocking _ = record
    { entered = λ i → let old , differ = ∈-filter-split _ inside i ; y , section = entered old in
        y , open-keeps (others differ) section
    ; justified = λ i → let old , differ = ∈-filter-split _ reserved i in
        justified-keeps (others differ) (justified old) }
