{-# OPTIONS --safe #-}

-- The checker of a result, and its soundness. A run is given as the positions of its steps.
module Programs.Check where

open import Prelude
open import Programs
open import Programs.Search using (exhaustive; exhaustive-sound)

-- Positions count only instructions that are in some word of the program; nothing means that it has
-- no word. This merely guides the replay, so nothing needs to be proved about it.
live : Program → Maybe Nat
live fail = nothing
live skip = just 0
live ⟨ _ ⟩ = just 1
live (E · F) = live E >>= λ m → live F >>= λ n → just (m + n)
live (E ∥ F) = live E >>= λ m → live F >>= λ n → just (m + n)
live (E ⊕ F) = either (live E) (live F)
  where
  either : Maybe Nat → Maybe Nat → Maybe Nat
  either nothing n = n
  either (just m) n = just (m + fromMaybe 0 n)
live (repeat E) = just (fromMaybe 0 (live E))

module _ (model : Model) where

  open Semantics model

  data Moved (σ : State) (E : Program) : Set where
    moved : ∀ a E′ → Move σ E a E′ → Moved σ E

  private
    side : {A : Set} → Program → Nat → (Nat → A) → (Nat → A) → A
    side E n left right =
      case fromMaybe 0 (live E) of λ size → if n <ᵇ size then left n else right (n - size)

  moveAt : ∀ σ E → Nat → Maybe (Moved σ E)
  moveAt σ fail n = nothing
  moveAt σ skip n = nothing
  moveAt σ ⟨ a ⟩ n = if n == 0 then just (moved _ _ instruction) else nothing
  moveAt σ (E ⊕ F) n = side E n
    (λ i → moveAt σ E i >>= λ { (moved _ _ m) → just (moved _ _ (choose-left m)) })
    (λ i → moveAt σ F i >>= λ { (moved _ _ m) → just (moved _ _ (choose-right m)) })
  moveAt σ (E ∥ F) n = side E n
    (λ i → moveAt σ E i >>= λ { (moved _ _ m) → just (moved _ _ (thread-left m)) })
    (λ i → moveAt σ F i >>= λ { (moved _ _ m) → just (moved _ _ (thread-right m)) })
  moveAt σ (E · F) n = side E n
    (λ i → moveAt σ E i >>= λ { (moved _ _ m) → just (moved _ _ (in-order m)) })
    (λ i → moveAt σ F i >>= λ { (moved _ _ m) → just (moved _ _ (overtake m)) })
  moveAt σ (repeat E) n = moveAt σ E n >>= λ { (moved _ _ m) → just (moved _ _ (unroll m)) }

  reaches : State → Program → State → List Nat → Bool
  reaches σ E τ [] = nullable E ∧ σ =? τ
  reaches σ E τ (n ∷ run) with moveAt σ E n
  ... | nothing = false
  ... | just (moved a E′ _) = allowed σ a ∧ reaches (execute σ a) E′ τ run

  reaches-sound : ∀ σ E τ run → So (reaches σ E τ run) → Final σ E τ
  reaches-sound σ E τ [] ok =
    subst (Final σ E) (=?-sound σ τ (∧-right (nullable E) ok)) (end (∧-left (nullable E) ok))
  reaches-sound σ E τ (n ∷ run) ok with moveAt σ E n
  ... | just (moved a E′ m) =
    step m (∧-left (allowed σ a) ok) (reaches-sound _ E′ τ run (∧-right (allowed σ a) ok))

  reachesAll : State → Program → List State → List (List Nat) → Bool
  reachesAll σ E [] [] = true
  reachesAll σ E (τ ∷ states) (run ∷ runs) = reaches σ E τ run ∧ reachesAll σ E states runs
  reachesAll σ E _ _ = false

  reachesAll-sound : ∀ σ E states runs → So (reachesAll σ E states runs) →
    All (Final σ E) states
  reachesAll-sound σ E (τ ∷ states) (run ∷ runs) ok here =
    reaches-sound σ E τ run (∧-left (reaches σ E τ run) ok)
  reachesAll-sound σ E (τ ∷ states) (run ∷ runs) ok (there i) =
    reachesAll-sound σ E states runs (∧-right (reaches σ E τ run) ok) i

  failsAt : State → Program → Nat → List Nat → Bool
  failsAt σ E number [] = false
  failsAt σ E number (n ∷ run) with moveAt σ E n | null run
  ... | nothing | _ = false
  ... | just (moved a E′ _) | true = fst a == number ∧ viable E′ ∧ violated σ a
  ... | just (moved a E′ _) | false = allowed σ a ∧ failsAt (execute σ a) E′ number run

  failsAt-sound : ∀ σ E number run → So (failsAt σ E number run) → Fails σ E number
  failsAt-sound σ E number (n ∷ run) ok with moveAt σ E n | null run
  ... | just (moved a E′ m) | true =
    let same , rest = ∧-split (fst a == number) ok
    in subst (Fails σ E) (=?-sound (fst a) number same)
      (now m (∧-left (viable E′) rest) (∧-right (viable E′) rest))
  ... | just (moved a E′ m) | false =
    later m (∧-left (allowed σ a) ok) (failsAt-sound _ E′ number run (∧-right (allowed σ a) ok))

  beyond : State → Program → List State → Outcome → List Nat → Bool
  beyond σ E states explored _ = exhaustive model states σ E
  beyond σ E states unknown _ = true
  beyond σ E states (failed n) failure = failsAt σ E n failure

  check : State → Program → List State → Outcome → (runs : List (List Nat)) (failure : List Nat) → Bool
  check σ E states outcome runs failure = reachesAll σ E states runs ∧ beyond σ E states outcome failure

  result-sound : ∀ σ E states outcome runs failure → So (check σ E states outcome runs failure) →
    Result model σ E states outcome
  result-sound σ E states outcome runs failure ok =
    conclude outcome (∧-right (reachesAll σ E states runs) ok)
    where
    listed : All (Final σ E) states
    listed = reachesAll-sound σ E states runs (∧-left (reachesAll σ E states runs) ok)

    conclude : ∀ outcome → So (beyond σ E states outcome failure) → Result model σ E states outcome
    conclude explored ok =
      let only , safe = exhaustive-sound model states σ E ok in (λ _ → only , listed) , safe
    conclude unknown _ = listed
    conclude (failed n) ok = listed , failsAt-sound σ E n failure ok
