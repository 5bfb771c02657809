{-# OPTIONS --safe #-}

open import Prelude
open import Live

-- A finite graph of worlds that holds the start and that no turn leaves.
module Live.Graph (code : Program) (objective : Objective) where

open import Prelude.Evidence
import Prelude.Map {Nat} id as Map
open import Prelude.Table using () renaming (at to element)
open import Locks
open import Locks.Points
open import Locks.Rows
open import Live.Worlds
open Program code
open Semantics code objective

-- A world, with its processes by number, and the nodes to which its turns lead, in their order.
record Node : Set where
  constructor node
  field
    numbers : List Nat
    locks : Nat
    targets : List Nat
open Node

record Edge : Set where
  constructor edge
  field
    source : Nat
    label : Turn
    target : Nat

private
  nobody : Process
  nobody = process "" [] [] 0

  -- A frame is: a definition, a point, and the locks that its parameters stand for.
  readFrame : Scope → Rows (List Name × List Code) → List Nat → Scope × Code
  readFrame outer definitions (d ∷ point ∷ arguments) =
    case rowOr ([] , []) definitions d of λ (parameters , pieces) →
    zip parameters arguments ++ outer , element [] pieces point
  readFrame _ _ _ = [] , []

  -- A process is: its definition, its state, a count of held locks, those, and its frames.
  readProcess : Rows Name → Rows (Scope × Code) → List Nat → Process
  readProcess names frames (d ∷ q ∷ count ∷ rest) =
    process (rowOr "" names d) (map (rowOr ([] , []) frames) (drop count rest)) (take count rest) q
  readProcess _ _ _ = nobody

readProcesses : (frames members : List (List Nat)) → Rows Process
readProcesses frames members = case starter ∷ procs ++ threads ++ processes of λ definitions →
  numbered (map (readProcess (numbered (map Definition.name definitions))
    (numbered (map (readFrame globalScope
      (numbered (map (λ (define _ parameters body) → parameters , points body) definitions))) frames)))
    members)

-- A node is: a count of locks, a count of processes, those, and its targets.
readNode : List Nat → Node
readNode (locks ∷ count ∷ rest) = node (take count rest) locks (drop count rest)
readNode _ = node [] 0 []

private
  byOption : World → Nat → Process → Option → List Turn
  byOption w i p o = map (turn w i p o) (nextStates objective p (fst o))

  byProcess : World → Nat × Process → List Turn
  byProcess w (i , p) = concatMap (byOption w i p) (options p)

  turns : World → List Turn
  turns w = filter (isJust ∘ outcome) (concatMap (byProcess w) (number 0 (members w)))

  ∈-number : ∀ {p : Process} from ps i → ps ! i ≡ just p → (from + i , p) ∈ number from ps
  ∈-number from (_ ∷ _) zero refl rewrite +-zero from = here
  ∈-number from (_ ∷ ps) (suc i) found rewrite +-suc from i = there (∈-number (suc from) ps i found)

  turns-complete : ∀ {t w} → Makes t w → t ∈ turns (before t)
  turns-complete {turn w i p o _} (step isMember isOption permitted performed) =
    ∈-filter (isJust ∘ outcome)
      (∈-concatMap (byProcess w) (∈-number 0 (members w) i isMember)
        (∈-concatMap (byOption w i p) isOption (∈-map (turn w i p o) permitted)))
      (cong isJust performed)

  join : Nat → List Turn → List Nat → List Edge
  join s [] _ = []
  join s (t ∷ ts) targets = edge s t (fromMaybe 0 (targets ! 0)) ∷ join s ts (drop 1 targets)

  join-complete : ∀ s {t ts} targets → t ∈ ts → ∃ λ s′ → edge s t s′ ∈ join s ts targets
  join-complete s _ here = _ , here
  join-complete s targets (there i) =
    let s′ , j = join-complete s (drop 1 targets) i in s′ , there j

  map-update : ∀ (f : Nat → Process) xs i k ys →
    update (map f xs) i (f k) ++ map f ys ≡ map f (update xs i k ++ ys)
  map-update f [] i k ys = refl
  map-update f (x ∷ xs) (suc i) k ys = cong (f x ∷_) (map-update f xs i k ys)
  map-update f (x ∷ xs) zero k ys = cong (f k ∷_) (appended xs)
    where
    appended : ∀ xs → map f xs ++ map f ys ≡ map f (xs ++ ys)
    appended [] = refl
    appended (x ∷ xs) = cong (f x ∷_) (appended xs)

module Listed (table : Rows Process) (nodes : Rows Node) where

  member : Nat → Process
  member = rowOr nobody table

  worldOf : Node → World
  worldOf n = world (map member (numbers n)) (locks n)

  find : Nat → Maybe Node
  find s = Map.lookup s (Rows.index nodes)

  -- The node with this number is this world.
  Is : Nat → World → Set
  Is s w = ∃ λ n → find s ≡ just n × w ≡ worldOf n

  private
    from : Nat × Node → List Edge
    from (s , n) = join s (turns (worldOf n)) (targets n)

  allEdges : List Edge
  allEdges = concatMap from (Rows.entries nodes)

  private
    Arrives : Edge → Set
    Arrives (edge s t s′) = ∀ n → find s ≡ just n → ∀ result → outcome t ≡ just result →
      before t ≡ worldOf n → Is s′ (after t result)

    -- Only the processes that change are compared. The others have the same numbers.
    arrives? : ∀ e → Maybe (Arrives e)
    arrives? (edge s t s′) = wheneverJust (find s) λ n → wheneverJust (outcome t) λ (p , spawned , count) → do
      n′ , found ← present (find s′)
      k , _ ← present (numbers n′ ! mover t)
      let new = drop (length (numbers n)) (numbers n′)
      others ← requireEqual (update (numbers n) (mover t) k ++ new) (numbers n′)
      own ← sameProcess p (member k)
      born ← sameList sameProcess spawned (map member new)
      counted ← requireEqual count (locks n′)
      just λ same → n′ , found , cong₂ world
        (trans (cong₂ _++_ (cong₂ (λ w → update (members w) (mover t)) same own) born)
          (trans (map-update member (numbers n) (mover t) k new) (cong (map member) others)))
        counted

  -- Each turn from a listed world is an edge to a listed world.
  Follows : List Edge → Set
  Follows edges = ∀ s t w → Is s (before t) → Makes t w → ∃ λ s′ → edge s t s′ ∈ edges × Is s′ w

  follows? : ∀ edges → edges ≡ allEdges → Maybe (Follows edges)
  follows? edges isAll = forAll edges arrives? >>= just ∘ follows isAll
    where
    follows : edges ≡ allEdges → (∀ e → e ∈ edges → Arrives e) → Follows edges
    follows refl each s t _ (n , found , same) made@(step _ _ _ performed) =
      let s′ , i = join-complete s (targets n) (subst (λ w → t ∈ turns w) same (turns-complete made))
          j = ∈-concatMap from (Rows.faithful nodes s found) i
      in s′ , j , each _ j n found _ performed same

  starts? : Maybe (∀ w → start ≡ just w → Is 0 w)
  starts? = do
    w , begun ← present start
    n , found ← present (find 0)
    same ← sameWorld w (worldOf n)
    just λ _ again → n , found , trans (just-injective (trans (sym again) begun)) same

  everywhere? : (test : World → Bool) → Maybe (∀ s w → Is s w → So (test w))
  everywhere? test = forAll (Rows.entries nodes) (λ (_ , n) → require (test (worldOf n))) >>= λ each →
    just λ s _ (n , found , same) → trans (cong test same) (each _ (Rows.faithful nodes s found))
