{-# OPTIONS --safe #-}

open import Prelude
open import Robustness

-- A violation remains unless a fence stands where one of its threads moves on with a store in its
-- buffer. So fences that make the program robust meet each of these sets of places.
module Robustness.Fences (p : Program) where

open import Prelude.Evidence
open import Robustness.Lemmas
open import Robustness.Replay
open import Robustness.Tables using (include; include-new; include-old)
open Program p
open Semantics p

private
  stopper : Step → Machine → Maybe Place
  stopper (commit _ _) _ = nothing
  stopper (execute t _) m =
    Machine.cores m ! t >>= λ { (core q _ buffer) → provided (not (null buffer)) (t , q) }

  noting : Maybe Place → List Place → List Place
  noting nothing places = places
  noting (just place) places = include snd place places

  stoppers : (now : Nat) → List Step → Machine → List Place
  stoppers now [] m = []
  stoppers now (s ∷ steps) m =
    noting (stopper s m) (maybe [] (stoppers (1 + now) steps) (step [] now s m))

  step-unstopped : ∀ fences now s m → (∀ {place} → stopper s m ≡ just place → place ∉ fences) →
    step fences now s m ≡ step [] now s m
  step-unstopped fences now (commit _ _) m _ = refl
  step-unstopped fences now (execute t index) m free with threads ! t
  ... | nothing = refl
  ... | just (code _ _ transitions) with transitions ! index
  ... | nothing = refl
  ... | just (transition _ _ _) with Machine.cores m ! t
  ... | nothing = refl
  ... | just (core q _ buffer) with (t , q) ∈? fences in fenced | null buffer
  ... | false | _ = refl
  ... | true | true = refl
  ... | true | false = ⊥-elim (free refl (∈?-sound _ _ fenced))

  run-unstopped : ∀ fences now steps m → All (_∉ fences) (stoppers now steps m) →
    run fences now steps m ≡ run [] now steps m
  run-unstopped fences now [] m _ = refl
  run-unstopped fences now (s ∷ steps) m free = trans
    (cong (_>>= run fences (1 + now) steps) (step-unstopped fences now s m λ is → free (noted is)))
    (rest (step [] now s m) λ i → free (kept (stopper s m) i))
    where
    noted : ∀ {c place places} → c ≡ just place → place ∈ noting c places
    noted {places = places} refl = include-new snd _ places

    kept : ∀ c {place places} → place ∈ places → place ∈ noting c places
    kept nothing i = i
    kept (just new) i = include-old snd new _ i

    rest : ∀ next → All (_∉ fences) (maybe [] (stoppers (1 + now) steps) next) →
      (next >>= run fences (1 + now) steps) ≡ (next >>= run [] (1 + now) steps)
    rest nothing _ = refl
    rest (just m′) = run-unstopped fences (1 + now) steps m′

  Meets : List Place → List Place → Set
  Meets fences places = Any (_∈ fences) places

  placesOf : Violation → List Place
  placesOf violation = maybe [] (λ (steps , _) → stoppers 1 steps start) (replay p violation)

  must-meet : ∀ fences violation → So (isJust (replay p violation)) → ¬ Violated p fences →
    Meets fences (placesOf violation)
  must-meet fences violation _ robust with replay p violation
  ... | just (steps , m , ran , rest) = by-cases (decide (any (_∈? fences) (stoppers 1 steps start)))
    (λ met → let place , i , ok = any-sound _ _ met in place , i , ∈?-sound place fences ok)
    λ missed → ⊥-elim (robust (steps , m , trans (run-unstopped fences 1 steps start λ i fenced →
      clash (any-complete (_∈? fences) i (∈?-complete fenced)) missed) ran , rest))

  Family : Set
  Family = List (List Place)

  Needs : Nat → Family → Set
  Needs count family = ∀ fences → All (Meets fences) family → count ≤ length fences

  -- If the two families have no place in common, then what they need adds up.
  apart : ∀ {k l} {one other : Family} (own : Place → Bool) → Needs k one → Needs l other →
    All (All (So ∘ own)) one → All (All (So ∘ not ∘ own)) other →
    ∀ fences → All (Meets fences) one → All (Meets fences) other → k + l ≤ length fences
  apart own first second inside outside fences meets meets′ = ≤-trans
    (added
      (first (filter own fences) λ i → let x , j , k = meets i in x , j , ∈-filter own k (inside i j))
      (second (filter (not ∘ own) fences) λ i →
        let x , j , k = meets′ i in x , j , ∈-filter (not ∘ own) k (outside i j)))
    (equal⇒≤ (parts fences))
    where
    added : ∀ {a b c d} → a ≤ b → c ≤ d → a + c ≤ b + d
    added {b = zero} z≤n q = q
    added {b = suc b} z≤n q = ≤-step (added {b = b} z≤n q)
    added (s≤s r) q = s≤s (added r q)

    parts : ∀ xs → length (filter own xs) + length (filter (not ∘ own) xs) ≡ length xs
    parts [] = refl
    parts (x ∷ xs) with own x
    ... | true = cong suc (parts xs)
    ... | false = trans (+-suc _ _) (cong suc (parts xs))

  shortest : List Place → Family → List Place
  shortest best [] = best
  shortest best (next ∷ rest) = shortest (if length next <ᵇ length best then next else best) rest

  shortest-member : ∀ best rest → shortest best rest ∈ best ∷ rest
  shortest-member best [] = here
  shortest-member best (next ∷ rest) with length next <ᵇ length best
  ... | true = there (shortest-member next rest)
  ... | false = skip (shortest-member best rest)
    where
    skip : ∀ {set} → set ∈ best ∷ rest → set ∈ best ∷ next ∷ rest
    skip here = here
    skip (there i) = there (there i)

  missing : Place → Family → Family
  missing place = filter λ places → not (place ∈? places)

  -- Whichever place of one set gets a fence, the sets without that place need one fence fewer.
  needs : Nat → Family → Bool
  needs zero _ = true
  needs (suc _) [] = false
  needs (suc count) family@(first ∷ rest) =
    all (λ place → needs count (missing place family)) (shortest first rest)

  needs-sound : ∀ count family → So (needs count family) → Needs count family
  needs-sound zero _ _ _ _ = z≤n
  needs-sound (suc count) family@(first ∷ rest) ok fences meets =
    let place , i , fenced = meets (shortest-member first rest)
    in apart {1} {count} {(place ∷ []) ∷ []} (place =?_) (λ _ met → nonempty (snd (snd (met here))))
      (needs-sound count (missing place family)
        (all-sound (λ x → needs count (missing x family)) _ ok i))
      (λ { here here → =?-refl place })
      (λ j {x} k → not-intro (place =? x) λ same →
        not-elim (snd (∈-filter-split (λ places → not (place ∈? places)) family j))
          (any-complete (place =?_) k same))
      fences (λ { here → place , here , fenced })
      λ j → meets (fst (∈-filter-split (λ places → not (place ∈? places)) family j))
    where
    nonempty : ∀ {x : Place} {xs} → x ∈ xs → 1 ≤ length xs
    nonempty here = s≤s z≤n
    nonempty (there _) = s≤s z≤n

  total : {A : Set} → List (Nat × A) → Nat
  total = foldr (λ (count , _) → count +_) 0

  needsAll : List (Nat × Family) → Bool
  needsAll [] = true
  needsAll ((count , family) ∷ rest) =
    needs count family ∧ all (all (not ∘ (_∈? concatMap id family))) (concatMap snd rest) ∧
      needsAll rest

  needsAll-sound : ∀ groups → So (needsAll groups) → Needs (total groups) (concatMap snd groups)
  needsAll-sound [] _ _ _ = z≤n
  needsAll-sound ((count , family) ∷ rest) ok fences meets =
    let first , later = ∧-split (needs count family) ok
        disjoint , others = ∧-split (all (all (not ∘ own)) (concatMap snd rest)) later
    in apart own (needs-sound count family first) (needsAll-sound rest others)
      (λ i j → ∈?-complete (∈-concatMap id i j))
      (λ {places} i j → all-sound (not ∘ own) places (all-sound (all (not ∘ own)) _ disjoint i) j)
      fences (λ i → meets (∈-++-left i)) λ i → meets (∈-++-right family i)
    where
    own : Place → Bool
    own = _∈? concatMap id family

atLeast : ∀ count → List Bound → Maybe (∀ fences → ¬ Violated p fences → count ≤ length fences)
atLeast count bounds = do
  replayed ← forEach bounds λ (_ , violations) → require (all (isJust ∘ replay p) violations)
  enough ← require (count ≤ᵇ total groups)
  needed ← require (needsAll groups)
  just λ fences robust → ≤-trans (≤ᵇ-sound _ _ enough) (needsAll-sound groups needed fences λ i →
    case ∈-concatMap-split snd groups i of λ (_ , j , k) → case ∈-map-split group bounds j of λ
      { ((_ , violations) , listed , refl) → case ∈-map-split placesOf violations k of λ
        { (violation , member , refl) →
          must-meet fences violation
            (all-sound (isJust ∘ replay p) violations (replayed listed) member) robust } })
  where
  group : Bound → Nat × Family
  group (fences , violations) = fences , map placesOf violations

  groups : List (Nat × Family)
  groups = map group bounds
