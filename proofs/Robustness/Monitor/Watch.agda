{-# OPTIONS --safe #-}

open import Prelude
open import Robustness using (Program; Place)
import Robustness.Borderline
import Robustness.Execution

-- Watching the store s that step n overtakes, the monitor marks all that s happens before, calls
-- no store late that is not, and so follows every step before n and then finds the cycle.
module Robustness.Monitor.Watch
  (p : Program) (fences : List Place) (execution : Robustness.Execution.Execution p fences)
  {n s : Nat} (overtaking : Robustness.Borderline.Overtaking p fences execution n s) where

open import Robustness.Actions
open import Robustness.Lemmas
open import Robustness.Monitor p fences renaming (overtakes to closes)
open import Robustness.Monitor.Memory p fences execution
open import Robustness.Monitor.Sections p fences execution
open import Robustness.Tables
open Robustness.Borderline p fences execution
open Robustness.Execution.Execution execution
open Overtaking overtaking renaming (isAccess to closing-access)
open Program p
open Watch

private
  variable
    t x y : Nat
    order : List Nat
    w : Watch

  Late : Nat → Set
  Late y = Stores y × arrival s ≤ arrival y

  unarrived : n < arrival s
  unarrived = still-pending closing-access isStore sameAddress overtakes

  not-arrived : Late y → x ≤ n → ¬ arrival y < x
  not-arrived (_ , late) before early = opposed early (≤-trans before (≤-trans (<⇒≤ unarrived) late))

  not-shadowed : Late y → address y ≡ address s → ¬ y precedes n
  not-shadowed (store , late) same before =
    opposed overtakes (≤-trans late
      (coherent store closing-access (trans same (sym sameAddress)) before))

  -- A late store in a section would keep both s and step n to its own thread.
  late-outside : Late x → x < n → holderAt x ≢ just (actor x)
  late-outside {x} (store , late) before held = not-shadowed (isStore , ≤-refl) refl
    (trans (arrival-admitted isStore (held-at (<⇒≤ unarrived) ≤-refl)) (sym closing) , early)
    where
    held-at : ∀ {j} → n ≤ j → j ≤ arrival s → holderAt j ≡ just (actor x)
    held-at from to = held-until-arrival store ≤-refl held (≤-trans (<⇒≤ before) from)
      (≤-trans to late)

    closing : actor n ≡ actor x
    closing = by-cases closing-access (λ load → load-admitted load (held-at ≤-refl (<⇒≤ unarrived)))
      λ own → arrival-admitted own (held-at (<⇒≤ (arrives-later own)) (<⇒≤ overtakes))

  is-access : Accesses x → So (isAccess (kindAt x))
  is-access access = by-cases access (cong isAccess) (cong isAccess)

  Delayer : List Nat → Nat → Maybe Nat → Set
  Delayer order a nothing = ⊤
  Delayer order a (just t) = ∃ λ y → Last a y order × actor y ≡ t × Late y

record Marks (order : List Nat) (w : Watch) : Set where
  field
    watches : watched w ≡ address s
    has-reached : y ∈ order → Path n s y → So (actor y ∈? reached w)
    has-written : y ∈ order → Path n s y → Stores y → So (address y ∈? written w)
    has-accessed : y ∈ order → Path n s y → Accesses y → So (address y ∈? accessed w)
    is-waiting : So (t ∈? waiting w) → Any (λ y → actor y ≡ t × Late y) order
    is-shadowed : So (t ∈? shadowed w) →
      Any (λ y → actor y ≡ t × Late y × address y ≡ address s) order
    is-delayed : ∀ a → Delayer order a (delayer w a)

marks-start : Sorted n order → s ∉ order → Marks order (unmarked (address s))
marks-start sorted absent = record
  { watches = refl
  ; has-reached = λ i way → ⊥-elim (absent (path-closed sorted i way))
  ; has-written = λ i way → ⊥-elim (absent (path-closed sorted i way))
  ; has-accessed = λ i way → ⊥-elim (absent (path-closed sorted i way))
  ; is-waiting = λ () ; is-shadowed = λ () ; is-delayed = λ _ → tt }

module Next {x order w} (ready : Ready n x order) (marks : Marks order w)
  (isWatched : Bool) (watching : So isWatched ⇔ x ≡ s) where
  open Marks marks

  private
    hit = isReached (actor x) (action x) w isWatched
    late = isLate (actor x) (action x) w isWatched

    late-sound : So late → Late x
    late-sound ok = store , by-cases (∨-split isWatched (∧-right (isStoring (kindAt x)) ok))
      (λ is → equal⇒≤ (cong arrival (sym (fst watching is))))
      λ other → by-cases (∨-split (not (delayer w (address x) =? nothing)) other)
        (overwriting _ (is-delayed (address x))) queued
      where
      store = isStoring-sound (∧-left (isStoring (kindAt x)) ok)

      overwriting : ∀ d → Delayer order (address x) d → So (not (d =? nothing)) →
        arrival s ≤ arrival x
      overwriting (just _) (_ , last , _ , other , after) _ =
        ≤-trans after (Ready.after-stores ready (Last.member last) other (inr store)
          (Last.place last))

      queued : So (isTso model ∧ actor x ∈? waiting w) → arrival s ≤ arrival x
      queued both = let _ , i , own , other , after = is-waiting (∧-right (isTso model) both) in
        ≤-trans after (<⇒≤ (arrives-in-order other store (Ready.after-own ready i own)
          (inl (∧-left (isTso model) both))))

    by-thread : So (actor x ∈? reached w) → So hit
    by-thread ok = ∨-right isWatched (∨-left _ ok)

    by-address : ∀ {kind} → kindAt x ≡ kind →
      So (address x ∈? (if isLoad kind then written w else accessed w)) → So hit
    by-address refl ok = ∨-right isWatched (∨-right (actor x ∈? reached w) ok)

    reaching : Path n s y → y ≡ x → So (actor x ∈? reached w) ⊎ (Accesses x × So hit)
    reaching stay refl = inr (inr isStore , ∨-left _ (snd watching refl))
    reaching (onward way before link) refl with Ready.prepared ready before link | link
    ... | i | program-order (same , _) =
      inl (subst (λ t → So (t ∈? reached w)) same (has-reached i way))
    ... | i | reads-from load from = inr (inl load , by-address load
      (subst (λ a → So (a ∈? written w)) (Source.sameAddress from)
        (has-written i way (Source.isStore from))))
    ... | i | overwritten access store same _ = inr (inr store , by-address store
      (subst (λ a → So (a ∈? accessed w)) same (has-accessed i way access)))

    reached-sound : Path n s x → So hit
    reached-sound way = by-cases (reaching way refl) by-thread snd

    older : {P : Nat → Set} → Any P order → Any P (x ∷ order)
    older (y , i , is) = y , there i , is

  possible : ∀ {locks} → Locked order locks →
    So (leavesBuffered (actor x) (action x) w isWatched locks)
  possible locked = ∧-intro
    (⇒-by _ λ waits → not-intro _ λ ok → let _ , i , own , is = is-waiting ok in
      not-arrived is (<⇒≤ (Ready.early ready)) (drains (fst is) (Ready.after-own ready i own) waits))
    (∧-intro (⇒-by _ λ load → forwarded (isLoad-sound load) _ (is-delayed (address x)))
      (⇒-by late λ ok → not-intro _ λ inside →
        late-outside (late-sound ok) (Ready.early ready) (inside-holds ready locked inside)))
    where
    forwarded : Loads x → ∀ d → Delayer order (address x) d → So (maybe true (_== actor x) d)
    forwarded _ nothing _ = refl
    forwarded load (just _) (_ , last , own , is) =
      by-cases (Source.visible (last-read ready load last))
      (⊥-elim ∘ not-arrived is (<⇒≤ (Ready.early ready))) λ same → =?-complete (trans (sym own) same)

  marks-step : Marks (x ∷ order) (marked (actor x) (action x) w isWatched)
  marks-step = record
    { watches = watches
    ; has-reached = λ
      { {_} here way → by-cases (reaching way refl)
        (add-old (isAccess (kindAt x) ∧ hit) (actor x) (reached w) (actor x))
          λ (access , ok) → add-new (actor x) (reached w) (∧-intro (is-access access) ok)
      ; {y} (there i) way →
        add-old (isAccess (kindAt x) ∧ hit) (actor x) (reached w) (actor y) (has-reached i way) }
    ; has-written = λ
      { {_} here way store →
        add-new (address x) (written w) (∧-intro (cong isStoring store) (reached-sound way))
      ; {y} (there i) way store →
        add-old (isStoring (kindAt x) ∧ hit) (address x) (written w) (address y)
          (has-written i way store) }
    ; has-accessed = λ
      { {_} here way access →
        add-new (address x) (accessed w) (∧-intro (is-access access) (reached-sound way))
      ; {y} (there i) way access →
        add-old (isAccess (kindAt x) ∧ hit) (address x) (accessed w) (address y)
          (has-accessed i way access) }
    ; is-waiting = λ {t} ok → by-cases (add-elim late (actor x) (waiting w) t ok)
      (λ (is , own) → x , here , own , late-sound is) (older ∘ is-waiting)
    ; is-shadowed = λ {t} ok →
      by-cases (add-elim (late ∧ address x == watched w) (actor x) (shadowed w) t ok)
      (λ (both , own) → x , here , own , late-sound (∧-left late both) ,
        trans (==-sound _ _ (∧-right late both)) watches)
      (older ∘ is-shadowed)
    ; is-delayed = λ a → set-cases (λ _ → nothing) (Delayer (x ∷ order) a) (isStoring (kindAt x))
      (address x) (if late then just (actor x) else nothing) (delayed w) a
      (λ _ → new late late-sound) (old _ (is-delayed a)) }
    where
    new : ∀ {a} b → (So b → Late x) → address x ≡ a →
      Delayer (x ∷ order) a (if b then just (actor x) else nothing)
    new false _ _ = tt
    new true is place = x , last-new ready (fst (is refl)) place , refl , is refl

    old : ∀ {a} d → Delayer order a d →
      (So (isStoring (kindAt x)) → address x ≢ a) → Delayer (x ∷ order) a d
    old nothing _ _ = tt
    old (just _) (y , last , rest) elsewhere = y , last-keeps last elsewhere , rest

finds-cycle : Sorted n order → (∀ {x} → x < n → x ∈ order) → Marks order w →
  So (closes (actor n) (action n) w)
finds-cycle {w = w} sorted complete marks =
  ∧-intro (is-access closing-access) (∧-intro (=?-complete (trans sameAddress (sym watches)))
    (∧-intro (subst (λ t → So (t ∈? reached w)) (fst last-precedes)
      (has-reached (complete (snd last-precedes)) path))
      (∧-intro
        (not-intro _ λ ok → let _ , i , own , is , same = is-shadowed ok in
          not-shadowed is same (own , sorted-early sorted i))
        (⇒-by _ λ ok →
          let _ , i , own , is = is-waiting ok ; before = own , sorted-early sorted i in ∧-intro
          (not-intro _ λ waits → not-arrived is ≤-refl (drains (fst is) before waits))
          (not-intro _ λ both → opposed overtakes (≤-trans (snd is) (<⇒≤ (arrives-in-order (fst is)
            (isStoring-sound (∧-left (isStoring (kindAt n)) both)) before
            (inl (∧-right (isStoring (kindAt n)) both))))))))))
  where open Marks marks
