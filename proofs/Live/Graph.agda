{-# OPTIONS --safe #-}

open import Prelude
open import Live

-- A finite graph whose nodes stand for worlds, which holds the start, and which no turn leaves.
module Live.Graph (code : Program) (objective : Objective) where

open import Prelude.Evidence
import Prelude.Map {Nat} id as Map
open import Locks
open import Locks.Points
open import Locks.Rows
open import Live.Listing code objective
open import Live.Tops
open import Live.Worlds
open Semantics code objective
open Node

-- A turn without callers, and the cell that stands for the actor's callers.
record Edge : Set where
  constructor edge
  field
    source : Nat
    label : Turn
    callers target : Nat

private
  byOption : World → Nat → Process → Option → List Turn
  byOption w i p o = map (turn w i p o) (nextStates objective (kind p) (state p) (fst o))

  byProcess : World → Nat × Process → List Turn
  byProcess w (i , p) = concatMap (byOption w i p) (options p)

  turns : World → List Turn
  turns w = filter (isJust ∘ outcome) (concatMap (byProcess w) (number 0 (members w)))

  ∈-number : ∀ {p : Process} from ps i → ps ! i ≡ just p → (from + i , p) ∈ number from ps
  ∈-number from (_ ∷ _) zero refl rewrite +-zero from = here
  ∈-number from (_ ∷ ps) (suc i) found rewrite +-suc from i = there (∈-number (suc from) ps i found)

  turns-complete : ∀ {t w} → Makes t w → turnTop t ∈ turns (worldTop (before t))
  turns-complete {t@(turn w i p o _)} (step isMember isOption permitted performed) =
    ∈-filter (isJust ∘ outcome)
      (∈-concatMap (byProcess (worldTop w))
        (∈-number 0 (map topOf (members w)) i (member-top (members w) i isMember))
        (∈-concatMap (byOption (worldTop w) i (topOf p)) (subst (o ∈_) (sym (options-top p)) isOption)
          (∈-map (turn (worldTop w) i (topOf p) o) permitted)))
      (cong isJust (trans (outcome-top code objective t) performed))

  join : Nat → List (Turn × Nat) → List Nat → List Edge
  join s [] _ = []
  join s ((t , c) ∷ rest) targets = edge s t c (fromMaybe 0 (targets ! 0)) ∷ join s rest (drop 1 targets)

  join-complete : ∀ s {t c ts} targets → (t , c) ∈ ts → ∃ λ s′ → edge s t c s′ ∈ join s ts targets
  join-complete s _ here = _ , here
  join-complete s targets (there i) =
    let s′ , j = join-complete s (drop 1 targets) i in s′ , there j

module Listed (cells : Rows Cell) (table : Rows Member) (nodes : Rows Node) where

  private
    frameAt : Nat → Maybe (Scope × Code)
    frameAt = Cell.frame ∘ rowOr noCell cells

    below : Nat → List Nat
    below = Cell.below ∘ rowOr noCell cells

    memberAt : Nat → Member
    memberAt = rowOr nobody table

    -- The frames lie on a path from the cell, and End holds where that path ends.
    Spells : (End : Nat → Set) → List (Scope × Code) → Nat → Set
    Spells End [] c = End c
    Spells End (f ∷ fs) c = frameAt c ≡ just f × Any (Spells End fs) (below c)

    spells? : ∀ {End} → (∀ c → Maybe (End c)) → ∀ fs c → Maybe (Spells End fs c)
    spells? end? [] c = end? c
    spells? end? (f ∷ fs) c = do
      g , found ← present (frameAt c)
      same ← sameFrame g f
      rest ← search (below c) (spells? end? fs)
      just (trans found (cong just same) , rest)

    Empty : Nat → Set
    Empty c = frameAt c ≡ nothing

    empty? : ∀ c → Maybe (Empty c)
    empty? c with frameAt c
    ... | nothing = just refl
    ... | just _ = nothing

    Shows : (End : Nat → Set) → Process → Nat → Set
    Shows End p k = (state p , held p , kind p) ≡ Member.traits (memberAt k) ×
      Spells End (stack p) (Member.top (memberAt k))

    shows? : ∀ {End} → (∀ c → Maybe (End c)) → ∀ p k → Maybe (Shows End p k)
    shows? end? p k = requireEqual _ _ >>= λ same →
      spells? end? (stack p) (Member.top (memberAt k)) >>= λ path → just (same , path)

    stacked : ∀ fs {gs c end} → Spells (_≡ end) fs c → Spells Empty gs end → Spells Empty (fs ++ gs) c
    stacked [] refl lower = lower
    stacked (_ ∷ fs) (same , c , i , rest) lower = same , c , i , stacked fs rest lower

    withTop : Nat × List Nat × Name → Maybe (Scope × Code) → Process
    withTop (q , locks , name) top = process name (maybe [] (_∷ []) top) locks q

    processOf : Member → Process
    processOf (member traits top) = withTop traits (frameAt top)

    shown : ∀ {p k} → Shows Empty p k → topOf p ≡ processOf (memberAt k)
    shown {process _ [] _ _} (same , none) = cong₂ withTop same (sym none)
    shown {process _ (_ ∷ _) _ _} (same , top , _) = cong₂ withTop same (sym top)

    worldOf : Node → World
    worldOf n = world (map (processOf ∘ memberAt) (numbers n)) (locks n)

    find : Nat → Maybe Node
    find s = Map.lookup s (Rows.index nodes)

    Stands : Node → World → Set
    Stands n w = Pointwise (Shows Empty) (members w) (numbers n) × lockCount w ≡ locks n

    top-stands : ∀ n w → Stands n w → worldTop w ≡ worldOf n
    top-stands _ _ (each , count) = cong₂ world (sameImages (λ {p} {k} → shown {p} {k}) each) count

    callersOf : Node → Turn → List (Turn × Nat)
    callersOf n t = map (t ,_) (maybe [] (below ∘ Member.top ∘ memberAt) (numbers n ! mover t))

    from : Nat × Node → List Edge
    from (s , n) = join s (concatMap (callersOf n) (turns (worldOf n))) (targets n)

  -- The node with this number stands for this world.
  Is : Nat → World → Set
  Is s w = ∃ λ n → find s ≡ just n × Stands n w

  allEdges : List Edge
  allEdges = concatMap from (Rows.entries nodes)

  private
    Arrives : Edge → Set
    Arrives (edge s t c s′) = ∀ n → find s ≡ just n → ∀ result → outcome t ≡ just result →
      let p , spawned , count = result in
      ∀ ps callers → Pointwise (Shows Empty) ps (numbers n) → Spells Empty callers c →
      Is s′ (world (update ps (mover t) (p above callers) ++ spawned) count)

    -- Only the processes that change are compared. The others have the same numbers.
    arrives? : ∀ e → Maybe (Arrives e)
    arrives? (edge s t c s′) =
      wheneverJust (find s) λ n → wheneverJust (outcome t) λ (p , spawned , count) → do
        n′ , found ← present (find s′)
        k ← numbers n′ ! mover t
        let new = drop (length (numbers n)) (numbers n′)
        others ← requireEqual (update (numbers n) (mover t) k ++ new) (numbers n′)
        traits , pushed ← shows? (λ end → requireEqual end c) p k
        born ← pointwise? (shows? empty?) spawned new
        counted ← requireEqual count (locks n′)
        just λ _ _ each lower → n′ , found ,
          subst (Pointwise (Shows Empty) _) others
            (replace each (mover t) (traits , stacked (stack p) pushed lower) born) ,
          counted

    callersAt : ∀ {o} p k → o ∈ options p → Shows Empty p k →
      Any (Spells Empty (drop 1 (stack p))) (below (Member.top (memberAt k)))
    callersAt (process _ (_ ∷ _) _ _) _ _ (_ , _ , lower) = lower

  -- Each turn from a world of a node is an edge to a node of the next world.
  Follows : List Edge → Set
  Follows edges = ∀ s t w → Is s (before t) → Makes t w →
    ∃ λ ((c , s′) : Nat × Nat) → edge s (turnTop t) c s′ ∈ edges × Is s′ w

  follows? : ∀ edges → edges ≡ allEdges → Maybe (Follows edges)
  follows? edges isAll = forAll edges arrives? >>= just ∘ follows isAll
    where
    follows : edges ≡ allEdges → (∀ e → e ∈ edges → Arrives e) → Follows edges
    follows refl each s t _ (n , found , stands) made@(step isMember isOption _ performed) =
      let k , numbered , shows = partner (fst stands) (mover t) isMember
          c , isBelow , lower = callersAt (actor t) k isOption shows
          s′ , i = join-complete s (targets n) (∈-concatMap (callersOf n)
            (subst (λ w → turnTop t ∈ turns w) (top-stands n (before t) stands) (turns-complete made))
            (∈-map (turnTop t ,_) (subst (λ m → c ∈ maybe [] (below ∘ Member.top ∘ memberAt) m)
              (sym numbered) isBelow)))
          j = ∈-concatMap from (Rows.faithful nodes s found) i
      in (c , s′) , j ,
         each _ j n found _ (trans (outcome-top code objective t) performed) _ _ (fst stands) lower

  starts? : Maybe (∀ w → start ≡ just w → Is 0 w)
  starts? = do
    w , begun ← present start
    n , found ← present (find 0)
    each ← pointwise? (shows? empty?) (members w) (numbers n)
    counted ← requireEqual (lockCount w) (locks n)
    just λ _ again → subst (Is 0) (just-injective (trans (sym begun) again)) (n , found , each , counted)

  everywhere? : (test : World → Bool) → Maybe (∀ s w → Is s w → So (test (worldTop w)))
  everywhere? test = forAll (Rows.entries nodes) (λ (_ , n) → require (test (worldOf n))) >>= λ each →
    just λ s w (n , found , stands) →
      trans (cong test (top-stands n w stands)) (each _ (Rows.faithful nodes s found))
