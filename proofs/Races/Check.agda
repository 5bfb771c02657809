{-# OPTIONS --safe #-}

open import Prelude
open import Races

-- The checkers of a log's racy events and of an audit, and the theorems that they are sound.
module Races.Check (steps : List Step) where

open Definitions steps
open import Races.Witness using (test; known; the; earlierOf; laterOf)
open import Races.Reorderings steps
open import Races.SyncPreserving steps using (Sections; sections; apart?)
import Races.Clocks

private
  module Hb = Races.Clocks steps synchronises
  module Shb = Races.Clocks steps (λ x y → synchronises x y ∨ readsFrom x y)

  -- What the tests under one order share. It is an argument, so that Agda evaluates it once.
  Shared : Order → Set
  Shared hb = Hb.Table
  Shared shb = Shb.Table
  Shared syncp = Sections

  prepare : ∀ order → Shared order
  prepare hb = Hb.tableOf Hb.allRows
  prepare shb = Shb.tableOf Shb.allRows
  prepare syncp = sections

  noRace? : ∀ order → Shared order → ∀ m n → Maybe (¬ Race order m n)
  noRace? hb table m n = Hb.ordered? table m n >>= λ p → just λ race → snd race p
  noRace? shb table m n = Shb.ordered? table m n >>= λ p → just λ race → snd race p
  noRace? syncp = apart?

  forwards : ∀ x y → So (synchronises x y ∨ readsFrom x y) → So (earlier x y)
  forwards x y p with ∨-split (synchronises x y) p
  ... | inl q = ∧-left (earlier x y) q
  ... | inr q = ∧-left (earlier x y) q

  race? : ∀ order → Shared order → ∀ m n → Reordering →
    Maybe (Race order m n × (order ≢ hb → CanRace m n))
  race? hb table m n _ = do
    conflicting ← related? conflict m n
    unordered ← Hb.unordered? (λ x y → ∧-left (earlier x y)) table m n
    just ((conflicting , unordered) , λ other → ⊥-elim (other refl))
  race? shb table m n ρ = do
    possible ← canRace? m n ρ
    unordered ← Shb.unordered? forwards table m n
    just ((fst possible , unordered) , λ _ → possible)
  race? syncp _ m n ρ = do
    conflicting ← related? conflict m n
    next ← leavesNext? m n ρ
    keeps ← test (always ρ (sameSections ρ))
    just ((conflicting , ρ , next , keeps) , λ _ → conflicting , ρ , next)

  conflicting : ∀ order {m n} → Race order m n → Related conflict m n
  conflicting hb = fst
  conflicting shb = fst
  conflicting syncp = fst

  module Under (order : Order) (races : List (List Nat)) (shared : Shared order) where
    verified : ∀ race → let m = earlierOf race ; n = laterOf race in
      Maybe (Race order m n × (order ≢ hb → CanRace m n))
    verified race = race? order shared (earlierOf race) (laterOf race) (inLogOrder (drop 2 race))

    shown : Nat × Maybe Nat → Bool
    shown (n , partner) =
      any (λ race → laterOf race == n ∧ maybe true (earlierOf race ==_) partner) races

    listedOrFree : Step → Bool
    listedOrFree y = shown (number y , nothing) ∨
      all (λ x → conflict x y ⇒ known (noRace? order shared (number x) (number y))) steps

    -- Each race of the witness is one, and no other event is racy.
    Exact : Set
    Exact = So (all (λ race → known (verified race)) races) × So (all listedOrFree steps)

    exact? : Maybe Exact
    exact? = test _ >>= λ p → test _ >>= λ q → just (p , q)

    witnessed : Exact → ∀ n partner → So (shown (n , partner)) →
      ∃ λ m → So (maybe true (m ==_) partner) × Race order m n × (order ≢ hb → CanRace m n)
    witnessed (real , _) n partner ok with any-sound _ races ok
    ... | race , i , p with ==-sound (laterOf race) n (∧-left (laterOf race == n) p)
    ...   | refl = earlierOf race , ∧-right (laterOf race == n) p ,
      the (verified race) (all-sound _ races real i)

    right : Exact → ∀ entry → So (shown entry) → Right order entry
    right exact (n , nothing) ok = let m , _ , race , _ = witnessed exact n nothing ok in m , race
    right exact (n , just m) ok =
      let k , same , race , _ = witnessed exact n (just m) ok
      in subst (λ k → Race order k n) (==-sound k m same) race

    listed : Exact → ∀ n → Racy order n → So (shown (n , nothing))
    listed (_ , free) n (m , race) with conflicting order race
    ... | related {x} {y} i j p
      with ∨-split (shown (n , nothing)) (all-sound listedOrFree steps free j)
    ...   | inl ok = ok
    ...   | inr none =
      ⊥-elim (the (noRace? order shared m n) (⇒-elim (all-sound _ steps none i) p) race)

    predictive : Exact → Predictive order
    predictive exact n racy =
      let m , _ , p = witnessed exact n nothing (listed exact n racy) in m , p

    -- A list has just those racy events that pass a test.
    exactly? : ∀ (wanted : Nat → Bool) events →
      Maybe (∀ n → n ∈ events ⇔ So (shown (n , nothing)) × So (wanted n))
    exactly? wanted events = do
      sound ← test (all (λ n → shown (n , nothing) ∧ wanted n) events)
      complete ← test (all (λ race → wanted (laterOf race) ⇒ laterOf race ∈? events) races)
      just λ n → (λ i → ∧-split (shown (n , nothing)) (all-sound _ events sound i)) , λ (p , q) →
        let race , i , found = any-sound _ races p
            same = ==-sound (laterOf race) n (∧-left (laterOf race == n) found)
        in ∈?-sound n events
          (⇒-elim (subst (λ k → So (wanted k ⇒ k ∈? events)) same (all-sound _ races complete i)) q)

    racyEvents? : ∀ events → Maybe (RacyEventsAre order events)
    racyEvents? events = do
      same ← exactly? (λ _ → true) events
      exact ← exact?
      just ((λ n → (λ i → right exact (n , nothing) (fst (fst (same n) i))) ,
                   λ racy → snd (same n) (listed exact n racy , refl)) , predictive exact)

    -- A reported pair that the witness lacks has to be refuted.
    settled : Nat × Maybe Nat → Bool
    settled (n , partner) =
      shown (n , partner) ∨ maybe true (λ m → known (noRace? order shared m n)) partner

    settled-sound : Exact → ∀ entry → So (settled entry) → Right order entry → So (shown entry)
    settled-sound exact (n , nothing) _ racy = listed exact n racy
    settled-sound exact (n , just m) ok race with ∨-split (shown (n , just m)) ok
    ... | inl p = p
    ... | inr refuted = ⊥-elim (the (noRace? order shared m n) refuted race)

    audited? : ∀ report spurious missed → Maybe (Audited order report spurious missed)
    audited? report spurious missed = do
      sorted ← test (all sorts (zip (upTo (length report)) report))
      same ← exactly? (λ n → not (any (finds n) report)) missed
      decided ← test (all settled report)
      exact ← exact?
      just ((λ {numbered} i → sorts-sound exact numbered (all-sound sorts _ sorted i)) ,
        (λ n → (λ i → let racy , unfound = fst (same n) i in right exact (n , nothing) racy ,
                  λ (entry , j , event , true-entry) → not-elim unfound (any-complete (finds n) j
                    (∧-intro (=?-complete event)
                      (settled-sound exact entry
                        (all-sound settled report decided j) true-entry)))) ,
               λ (racy , unreported) → snd (same n) (listed exact n racy ,
                  not-intro _ (unreported ∘ finds-sound exact n))) ,
        predictive exact)
      where
      sorts : Nat × Nat × Maybe Nat → Bool
      sorts (i , entry) = settled entry ∧ (i ∈? spurious) =? not (shown entry)

      sorts-sound : Exact → ∀ numbered → So (sorts numbered) →
        fst numbered ∈ spurious ⇔ ¬ Right order (snd numbered)
      sorts-sound exact (i , entry) ok =
        let decided , agree = ∧-split (settled entry) ok
            same = =?-sound (i ∈? spurious) (not (shown entry)) agree
        in (λ j → not-elim (trans (sym same) (∈?-complete j)) ∘ settled-sound exact entry decided) ,
           λ wrong → ∈?-sound i spurious (trans same (not-intro _ (wrong ∘ right exact entry)))

      finds : Nat → Nat × Maybe Nat → Bool
      finds n entry = fst entry == n ∧ shown entry

      finds-sound : Exact → ∀ n → So (any (finds n) report) →
        Any (λ entry → fst entry ≡ n × Right order entry) report
      finds-sound exact n ok =
        let entry , j , p = any-sound (finds n) report ok
            event , confirmed = ∧-split (fst entry == n) p
        in entry , j , ==-sound _ _ event , right exact entry confirmed

checkRacyEvents : Order → List (List Nat) → List Nat → Bool
checkRacyEvents order races events = known (Under.racyEvents? order races (prepare order) events)

racyEvents-sound : ∀ order races events →
  So (checkRacyEvents order races events) → RacyEventsAre order events
racyEvents-sound order races events = the (Under.racyEvents? order races (prepare order) events)

checkAudit : Order → List (List Nat) → List (Nat × Maybe Nat) → (spurious missed : List Nat) → Bool
checkAudit order races report spurious missed =
  known (Under.audited? order races (prepare order) report spurious missed)

audit-sound : ∀ order races report spurious missed →
  So (checkAudit order races report spurious missed) → Audited order report spurious missed
audit-sound order races report spurious missed =
  the (Under.audited? order races (prepare order) report spurious missed)
