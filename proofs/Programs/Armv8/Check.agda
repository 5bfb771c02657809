{-# OPTIONS --safe #-}

-- The checker of a result under ARMv8. It replays the runs, and visits every configuration itself.
module Programs.Armv8.Check where

open import Prelude
open import Prelude.Evidence
open import Prelude.Outcome renaming (Outcome to Searched)
open import Programs.Armv8
open import Programs.Armv8.Equality
open import Programs.Equality using (hashState)
import Shapes.ClosedSet
import Shapes.Search

-- Each step is two numbers: the position of an instruction, and the way in which it comes to the front.
Run : Set
Run = List Nat

private
  ∈-concat : {A : Set} {x : A} {xs : List A} {xss : List (List A)} →
    xs ∈ xss → x ∈ xs → x ∈ concat xss
  ∈-concat here i = ∈-++-left i
  ∈-concat {xss = ys ∷ _} (there j) i = ∈-++-right ys (∈-concat j i)

  pick : {A : Set} (xs : List A) → Nat → Maybe (∃ (_∈ xs))
  pick xs n = present (xs ! n) >>= λ (x , found) → just (x , ∈-! xs n found)

  effectAt : ∀ c → (position way : Nat) → Maybe (∃ (c can_))
  effectAt c position way =
    pick (effects c) position >>= λ (ways , i) → pick ways way >>= λ (e , j) → just (e , ∈-concat i j)

  final? : ∀ c τ → Run → Maybe (Final c τ)
  final? c τ [] =
    require (ended c) >>= λ done → requireEqual (fst c) τ >>= λ e → just (c , arrived , done , e)
  final? c τ (position ∷ way ∷ run) = effectAt c position way >>= λ where
    (leadsTo d , i) → final? d τ run >>= λ (last , path , rest) → just (last , i ▸ path , rest)
    (violates _ , _) → nothing
  final? c τ _ = nothing

  fails? : ∀ c n → Run → Maybe (Fails c n)
  fails? c n (position ∷ way ∷ run) = effectAt c position way >>= λ where
    (leadsTo d , i) → fails? d n run >>= λ (last , path , rest) → just (last , i ▸ path , rest)
    (violates m , i) → requireEqual m n >>= λ e → just (c , arrived , subst (λ k → c can violates k) e i)
  fails? c n _ = nothing

  finals? : ∀ c states → List Run → Maybe (All (Final c) states)
  finals? c [] [] = just λ ()
  finals? c (τ ∷ states) (run ∷ runs) = final? c τ run >>= λ first → finals? c states runs >>= λ rest →
    just λ { here → first ; (there i) → rest i }
  finals? c _ _ = nothing

  -- The search goes from effect to effect, and nothing follows a violation.
  instance
    eqEffect : Eq Effect
    eqEffect = eqByCode (λ { (leadsTo c) → nothing , c ; (violates n) → just n , [] , [] , [] })
      (λ (n , c) → maybe (leadsTo c) violates n) λ { (leadsTo _) → refl ; (violates _) → refl }

  -- The hash comes first, so that most comparisons end at once.
  Node : Set
  Node = Nat × Effect

  node : Effect → Node
  node (leadsTo c) = hashConfiguration c , leadsTo c
  node (violates n) = n , violates n

  successors : Node → List Node
  successors (_ , leadsTo c) = map node (concat (effects c))
  successors (_ , violates _) = []

  module Nodes = Shapes.ClosedSet (λ s t → t ∈ successors s)
  module States = Shapes.ClosedSet.Listed {State} (λ _ _ → ⊥) hashState (λ _ → []) (λ ())
  open import Prelude.Map hashState using (Map)

  bad : Map ⊤ → Node → Bool
  bad listed (_ , leadsTo c) = ended c ∧ not (States.has listed (fst c))
  bad listed (_ , violates _) = true

  follow : ∀ {c d s} → Reaches c d → Nodes.Reaches (node (leadsTo d)) s →
    Nodes.Reaches (node (leadsTo c)) s
  follow arrived rest = rest
  follow (i ▸ path) rest = ∈-map node i Nodes.▸ follow path rest

  exact : ∀ c states → All (Final c) states →
    (∀ {s} → Nodes.Reaches (node (leadsTo c)) s → bad (States.index states) s ≡ false) →
    Result c states explored
  exact c states listed safe = (λ _ → only , listed) , never
    where
    refute : ∀ {a} b → So a → (a ∧ not b) ≡ false → So b
    refute true _ _ = refl
    refute false refl ()

    only : ∀ {τ} → Final c τ → τ ∈ states
    only (d , path , done , refl) =
      States.has-sound states (fst d) (refute _ done (safe (follow path Nodes.arrived)))

    never : ∀ n → ¬ Fails c n
    never n (d , path , i) = clash refl (safe (follow path (∈-map node i Nodes.▸ Nodes.arrived)))

  beyond : ∀ c states outcome → Run → Nat → All (Final c) states → Searched (Result c states outcome)
  beyond c states explored _ fuel listed = mapOutcome (exact c states listed)
    (Shapes.Search.search fst successors (bad (States.index states)) fuel (node (leadsTo c)))
  beyond c states unknown _ _ listed = proof listed
  beyond c states (failed n) failure _ listed =
    maybe refutation (λ fails → proof ((λ {τ} → listed {τ}) , fails)) (fails? c n failure)

-- The search gives up when it has tried as many steps as it has fuel.
result? : ∀ c states outcome (runs : List Run) (failure : Run) (fuel : Nat) →
  Searched (Result c states outcome)
result? c states outcome runs failure fuel =
  maybe refutation (beyond c states outcome failure fuel) (finals? c states runs)

result-sound : ∀ c states outcome runs failure fuel →
  verdict (result? c states outcome runs failure fuel) ≡ proved → Result c states outcome
result-sound c states outcome runs failure fuel = conclude (result? c states outcome runs failure fuel)
