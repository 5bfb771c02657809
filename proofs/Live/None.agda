{-# OPTIONS --safe #-}

-- A program has no fair run that meets the objective if a finite graph covers its worlds, no node
-- is a fair end, and a ranking excludes each infinite path that is fair and meets it.
module Live.None where

open import Prelude
open import Prelude.Eventually
open import Prelude.Evidence
import Prelude.Map {Nat} id as Map
open import Locks.Rows
open import Live
open import Live.Tops
open import Live.Worlds
import Live.Graph
import Live.Listing
import Shapes.Ranking

private
  -- What a fair run that meets the objective does: if the request recurs, so does the response.
  data Condition : Set where
    fairness leaf : (process : Nat) → Condition
    parity : (process odd : Nat) → Condition
    suffering : Condition

  readCondition : List Nat → Condition
  readCondition (0 ∷ i ∷ []) = fairness i
  readCondition (1 ∷ i ∷ []) = leaf i
  readCondition (2 ∷ i ∷ k ∷ []) = parity i k
  readCondition _ = suffering

  -- The victim is the process that waits for ever or starves, if the objective has one.
  request response : Objective → (victim : Nat) → Condition → Turn → Bool
  request _ _ (fairness i) t = isEnabled i t
  request (automaton _ rules) _ (leaf i) t = satisfies (not ∘ mayStop rules) i t
  request (automaton priorities _) _ (parity i k) t = k % 2 == 1 ∧ moves i t ∧ priority priorities t == k
  request (automaton _ _) _ suffering _ = false
  request objective victim suffering t = not (suffers objective victim t)
  request _ _ _ _ = false

  response _ _ (fairness i) t = moves i t
  response _ _ (leaf i) t = moves i t
  response (automaton priorities _) _ (parity i k) t = moves i t ∧ k <ᵇ priority priorities t
  response _ _ _ _ = false

  victims : Objective → (count : Nat) → List Nat
  victims deadlock _ = []
  victims (automaton _ _) _ = 0 ∷ []
  victims _ count = upTo count

  module _ (run : Nat → Turn) where
    open Infinite run

    unasked : {A : Set} → Often (λ _ → false) → A
    unasked recurs = ⊥-elim (recurs (0 , λ _ _ ()))

    ceased : ∀ {A : Set} test → Finally test → Often (not ∘ test) → A
    ceased _ always recurs = ⊥-elim (recurs (eventually-map (λ _ yes no → not-elim no yes) always))

    Obliged : Objective → Nat → Set
    Obliged objective victim =
      ∀ c → Often (request objective victim c) → Often (response objective victim c)

    obliged : ∀ objective count → (∀ n → length (members (before (run n))) ≤ count) →
      StronglyFair → Meets objective → Any (Obliged objective) (victims objective count)
    obliged objective@(blocked _) count bounded fair (i , always@(n , since)) =
      i , ∈-upTo (≤-trans (satisfies-exists _ i (run n)
        (∧-right (not (moves i (run n))) (since n ≤-refl))) (bounded n)) , λ where
        (fairness j) → fair j
        (leaf _) → unasked
        (parity _ _) → unasked
        suffering → ceased (suffers objective i) always
    obliged objective@(starves _ _) count bounded fair (i , always@(n , since)) =
      i , ∈-upTo (≤-trans (satisfies-exists _ i (run n)
        (∧-left _ (since n ≤-refl))) (bounded n)) , λ where
        (fairness j) → fair j
        (leaf _) → unasked
        (parity _ _) → unasked
        suffering → ceased (suffers objective i) always
    obliged (automaton priorities rules) _ _ fair (leaves , paths) = 0 , here , conditions
      where
      conditions : Obliged (automaton priorities rules) 0
      conditions (fairness j) = fair j
      conditions (leaf j) = leaves j
      conditions suffering = unasked
      conditions (parity j k) with k % 2 == 1 in odd
      ... | true = paths (λ _ → j) (λ _ → inl refl) k (==-sound _ _ odd)
      ... | false = unasked

module _ (code : Program) (objective : Objective) (finite : Bool) where
  open Semantics code objective hiding (HasFairRun)
  open Live.Graph code objective
  open Live.Listing code objective
  open Edge

  private
    module Ranking (victim : Nat) = Shapes.Ranking source target
      (λ c → request objective victim c ∘ label) (λ c → response objective victim c ∘ label)

    -- A round is: its victim, a count of ranks, a row for the condition that each blames, and a row
    -- of nodes, each followed by its rank. The skipped rows belong to the round before.
    readRounds : ∀ victim → (skipped : Nat) → List (List Nat) → List (Ranking.Round victim)
    readRounds victim zero ((owner ∷ count ∷ []) ∷ rows) =
      if owner == victim
      then build (Map.fromList (couples (fromMaybe [] (rows ! count))))
        (numbered (map readCondition (take count rows))) ∷ readRounds victim (1 + count) rows
      else readRounds victim (1 + count) rows
      where
      build : Map.Map Nat → Rows Condition → Ranking.Round victim
      build ranks blamed =
        Ranking.round (λ s → fromMaybe 0 (Map.lookup s ranks)) (rowOr suffering blamed)
    readRounds victim (suc skipped) (_ ∷ rows) = readRounds victim skipped rows
    readRounds _ _ _ = []

    module _ (cells : Rows Cell) (table : Rows Member) (nodes : Rows Node) where
      open Listed cells table nodes

      module _ {edges} (starts : ∀ w → start ≡ just w → Is 0 w) (follows : Follows edges) where

        listed : ∀ {w end} → start ≡ just w → Reaches w end → ∃ λ s → Is s end
        listed begun = closed-reaches {λ w → ∃ λ s → Is s w}
          (λ { (s , is) (t , refl , made) → let (_ , s′) , _ , is′ = follows s t _ is made in s′ , is′ })
          (0 , starts _ begun)

        module Path (run : Nat → Turn) (isRun : IsRun run) where
          nodeAt : ∀ n → ∃ λ s → Is s (before (run n))
          taken : ∀ n → ∃ λ ((c , s′) : Nat × Nat) →
            edge (fst (nodeAt n)) (turnTop (run n)) c s′ ∈ edges × Is s′ (before (run (suc n)))

          nodeAt zero = 0 , starts _ (fst isRun)
          nodeAt (suc n) = snd (fst (taken n)) , snd (snd (taken n))
          taken n = follows _ (run n) _ (snd (nodeAt n)) (snd isRun n)

          path : Nat → Edge
          path n = let (c , s′) , _ = taken n in edge (fst (nodeAt n)) (turnTop (run n)) c s′

          module Top = Alike run (turnTop ∘ run) (λ _ blind n → sym (blind (run n)))

      none? : ∀ edges → edges ≡ allEdges → Nat → List (List Nat) →
        Maybe (¬ HasFairRun code objective finite)
      none? edges isAll count rounds = do
        starts ← starts?
        follows ← follows? edges isAll
        unended ← everywhere? (not ∘ isFairEnd)
        bounded ← everywhere? λ w → length (members w) ≤ᵇ count
        refuted ← forAll (victims objective count) λ victim →
          require (Ranking.refutes victim (readRounds victim 0 rounds) edges)
        just λ where
          (inl (_ , end , begun , run , fair)) →
            let s , is = listed starts follows begun run in
            not-elim (unended s end is) (trans (fairEnd-top code objective end) fair)
          (inr (run , isRun , fair , met , _)) →
            let open Path starts follows run isRun
                victim , i , conditions = obliged (turnTop ∘ run) objective count
                  (λ n → ≤ᵇ-sound _ _ (bounded _ (before (run n)) (snd (nodeAt n))))
                  (Top.fair fair) (Top.met objective met)
            in Ranking.refutes-sound victim path (λ _ → refl) conditions (readRounds victim 0 rounds)
              edges (refuted victim i) (0 , λ n _ → fst (snd (taken n)))

    fromListing : Rows Cell → Rows Member → Rows Node → List (List Nat) →
      Maybe (¬ HasFairRun code objective finite)
    fromListing cells table nodes = none? cells table nodes (Listed.allEdges cells table nodes) refl
      (foldr (max ∘ length ∘ Node.numbers ∘ snd) 0 (Rows.entries nodes))

    fromRows : (cells members worlds rounds : List (List Nat)) →
      Maybe (¬ HasFairRun code objective finite)
    fromRows cells members worlds =
      fromListing (readCells cells) (readMembers members) (numbered (map readNode worlds))

  noFairRun : (cells members worlds rounds : List (List Nat)) → Bool
  noFairRun cells members worlds rounds = isJust (fromRows cells members worlds rounds)

  noFairRun-sound : ∀ cells members worlds rounds → So (noFairRun cells members worlds rounds) →
    ¬ HasFairRun code objective finite
  noFairRun-sound cells members worlds rounds = evidence (fromRows cells members worlds rounds)
