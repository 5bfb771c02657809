{-# OPTIONS --safe #-}

open import Prelude
open import Schedules

-- The graph of classes has a node for each class of runs from the start, complete or not, and an
-- edge for each step. This module derives the claim from the local laws of such a graph.
module Schedules.Graph
  (p : Program)
  (nodes : List Nat)
  (state : Nat → State)
  (history : Nat → List Nat) -- a run to the node, last action first
  (after : Nat → Nat → Nat) -- the target of a node's edge with an action
  (rank : Nat → Nat → Nat) -- orders the edges for an induction
  where

open import Shapes.ClosedSet (λ s t → ∃ λ n → Step s n t) using (arrived; _▸_; closed-reaches)

Offers : Nat → Nat → Set
Offers k a = ∃ λ t → Step (state k) a t

-- An edge that is not the last of its target's history closes a square of three earlier ones.
data Justified : Nat → Nat → Set where
  tree : ∀ {k a} → history (after k a) ≡ a ∷ history k → Justified k a
  square : ∀ {k a j b} → j ∈ nodes → after j b ≡ k
    → Offers j b → Offers j a → Offers (after j a) b
    → rank j b < rank k a → rank j a < rank k a → rank (after j a) b < rank k a
    → Justified k a

data Rooted (k : Nat) : Set where
  root : k ≡ 0 → history k ≡ [] → Rooted k
  child : ∀ {j a} → j ∈ nodes → Offers j a → after j a ≡ k → history k ≡ a ∷ history j → Rooted k

record Laws : Set where
  field
    has-start : 0 ∈ nodes
    starts : state 0 ≡ start p
    no-history : history 0 ≡ []
    rooted : All Rooted nodes
    closed : ∀ {k a t} → k ∈ nodes → Step (state k) a t → after k a ∈ nodes × state (after k a) ≡ t
    justified : ∀ {k a} → k ∈ nodes → Offers k a → Justified k a
    commutes : ∀ {k a b} → k ∈ nodes → Offers k a → Offers k b
      → Offers (after k a) b → Offers (after k b) a → after (after k a) b ≡ after (after k b) a

-- A history, and then a run.
_⊙_ : List Nat → Run → Run
[] ⊙ run = run
(a ∷ earlier) ⊙ run = earlier ⊙ (a ∷ run)

follow : Nat → Run → Nat
follow k [] = k
follow k (a ∷ run) = follow (after k a) run

symmetric : ∀ {s u v} → Equivalent s u v → Equivalent s v u
symmetric same = same
symmetric (swap a b c d) = swap c d a b
symmetric (later step e) = later step (symmetric e)
symmetric (chain e f) = chain (symmetric f) (symmetric e)

finals : List Nat
finals = filter (λ k → mayEnd (fst (state k))) nodes

deadlocks : List Position
deadlocks = map (position ∘ state) (filter (stuck ∘ state) nodes)

module _ (laws : Laws) where
  open Laws laws

  private
    inside : ∀ {k a} → k ∈ nodes → Offers k a → after k a ∈ nodes
    inside i (_ , step) = fst (closed i step)

    edge : ∀ {k a} → k ∈ nodes → Offers k a → Step (state k) a (state (after k a))
    edge {k} {a} i (_ , step) = subst (Step (state k) a) (sym (snd (closed i step))) step

    -- Induction along the history of a node.
    ascend : (Q : Nat → List Nat → Set) → Q 0 []
      → (∀ {j a h} → j ∈ nodes → Offers j a → Q j h → Q (after j a) (a ∷ h))
      → ∀ {k} → k ∈ nodes → Q k (history k)
    ascend Q base extend i = go _ i refl
      where
      go : ∀ h {k} → k ∈ nodes → history k ≡ h → Q k h
      go [] i e with rooted i
      ... | root refl _ = base
      ... | child _ _ _ f = case trans (sym e) f of λ ()
      go (b ∷ h) i e with rooted i
      ... | root _ f = case trans (sym e) f of λ ()
      ... | child parent offer refl f with trans (sym e) f
      ...   | both = subst (λ c → Q _ (c ∷ h)) (sym (cong (λ l → fromMaybe 0 (l ! 0)) both))
              (extend parent offer (go h parent (sym (cong (drop 1) both))))

    lift : ∀ {k} → k ∈ nodes → ∀ {u v} → Equivalent (state k) u v
      → Equivalent (start p) (history k ⊙ u) (history k ⊙ v)
    lift = ascend (λ k h → ∀ {u v} → Equivalent (state k) u v → Equivalent (start p) (h ⊙ u) (h ⊙ v))
      (λ {u} {v} → subst (λ s → Equivalent s u v) starts)
      (λ i offer up e → up (later (edge i offer) e))

    completes : ∀ {k} → k ∈ nodes → ∀ {u} → Complete (state k) u → Complete (start p) (history k ⊙ u)
    completes = ascend (λ k h → ∀ {u} → Complete (state k) u → Complete (start p) (h ⊙ u))
      (λ {u} → subst (λ s → Complete s u) starts)
      (λ i offer up rest → up (edge i offer then rest))

    reaches : ∀ {k} → k ∈ nodes → ∀ {s} → Reaches (state k) s → Reaches (start p) s
    reaches = ascend (λ k _ → ∀ {s} → Reaches (state k) s → Reaches (start p) s)
      (λ {s} → subst (λ t → Reaches t s) starts)
      (λ i offer up rest → up ((_ , edge i offer) ▸ rest))

    returns : ∀ {k} → k ∈ nodes → ∀ u → follow 0 (history k ⊙ u) ≡ follow k u
    returns = ascend (λ k h → ∀ u → follow 0 (h ⊙ u) ≡ follow k u)
      (λ _ → refl) (λ {_} {a} _ _ up u → up (a ∷ u))

    -- Equivalent runs lead to one node.
    invariant : ∀ {k s u v} → k ∈ nodes → state k ≡ s → Equivalent s u v → follow k u ≡ follow k v
    invariant i _ same = refl
    invariant i refl (swap {m} {n} {r = r} {r′} {u} a b c d) =
      cong (λ k → follow k u) (commutes i (_ , a) (_ , c)
        (r , subst (λ s → Step s n r) (sym (snd (closed i a))) b)
        (r′ , subst (λ s → Step s m r′) (sym (snd (closed i c))) d))
    invariant i refl (later step e) = invariant (fst (closed i step)) (snd (closed i step)) e
    invariant i at (chain e f) = trans (invariant i at e) (invariant i at f)

    -- Each way into a node is equivalent to its history.
    absorbs : ∀ bound {k a} → rank k a < bound → k ∈ nodes → Offers k a
      → ∀ u → Equivalent (start p) (history k ⊙ (a ∷ u)) (history (after k a) ⊙ u)
    absorbs (suc bound) {k} {a} (s≤s below) i offer u with justified i offer
    ... | tree e = subst (λ h → Equivalent (start p) (history k ⊙ (a ∷ u)) (h ⊙ u)) (sym e) same
    ... | square {j = j} {b} corner refl jb ja jab first second third =
      chain (symmetric (absorbs bound (≤-trans first below) corner jb (a ∷ u)))
        (chain (lift corner (swap (edge corner jb) (snd offer) (edge corner ja) (snd jab)))
          (chain (absorbs bound (≤-trans second below) corner ja (b ∷ u))
            (subst (λ m → Equivalent (start p) (history (after j a) ⊙ (b ∷ u)) (history m ⊙ u))
              (commutes corner ja jb jab offer)
              (absorbs bound (≤-trans third below) (inside corner ja) jab u))))

    representative : Nat → Run
    representative k = history k ⊙ []

    arrives : ∀ {k s u} → k ∈ nodes → state k ≡ s → Complete s u
      → Any (λ m → Equivalent (start p) (history k ⊙ u) (representative m)) finals
    arrives {k} i refl (ends ok) = k , ∈-filter (λ k → mayEnd (fst (state k))) i ok , same
    arrives i refl (step then rest) =
      let m , final , e = arrives (fst (closed i step)) (snd (closed i step)) rest
      in m , final , chain (absorbs _ ≤-refl i (_ , step) _) e

    apart : ∀ ks → All (_∈ nodes) ks → Pairwise _≢_ ks
      → Pairwise (λ u v → ¬ Equivalent (start p) u v) (map representative ks)
    apart [] _ _ = tt
    apart (k ∷ ks) known (differs , rest) = first , apart ks (λ i → known (there i)) rest
      where
      first : All (λ v → ¬ Equivalent (start p) (representative k) v) (map representative ks)
      first i e with ∈-map-split representative ks i
      ... | m , j , refl = differs j (trans (sym (returns (known here) []))
        (trans (invariant has-start starts e) (returns (known (there j)) [])))

    length-map : ∀ ks → length (map representative ks) ≡ length ks
    length-map [] = refl
    length-map (_ ∷ ks) = cong suc (length-map ks)

  classes : ∀ {count} → Pairwise _≢_ finals → length finals ≡ count → Classes p count
  classes distinct counted = record
    { representatives = map representative finals
    ; counted = trans (length-map finals) counted
    ; complete = λ {u} i →
        let k , j , e = ∈-map-split representative finals i
            known , ok = ∈-filter-split _ nodes j
        in subst (Complete (start p)) (sym e) (completes known (ends ok))
    ; different = apart finals (λ i → fst (∈-filter-split _ nodes i)) distinct
    ; covering = λ {u} run →
        let m , final , e = arrives has-start starts run
        in representative m , ∈-map representative final
          , subst (λ h → Equivalent (start p) (h ⊙ u) (representative m)) no-history e
    }

  deadlock-sound : ∀ {place} → place ∈ deadlocks → Deadlock p place
  deadlock-sound i =
    let k , j , e = ∈-map-split (position ∘ state) _ i
        known , ok = ∈-filter-split (stuck ∘ state) nodes j
    in state k , reaches known arrived , ok , sym e

  deadlock-complete : ∀ {place} → Deadlock p place → place ∈ deadlocks
  deadlock-complete (s , run , ok , refl) =
    listed (closed-reaches {λ s → Any (λ k → state k ≡ s) nodes} onward (0 , has-start , starts) run)
    where
    onward : ∀ {s t} → Any (λ k → state k ≡ s) nodes → ∃ (λ n → Step s n t)
      → Any (λ k → state k ≡ t) nodes
    onward (k , i , refl) (a , step) = after k a , closed i step

    listed : Any (λ k → state k ≡ s) nodes → position s ∈ deadlocks
    listed (k , i , refl) = ∈-map (position ∘ state) (∈-filter (stuck ∘ state) i ok)
